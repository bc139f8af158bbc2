// Stands in for node:child_process in the command's build. Commander loads it for subcommands that are programs of
// their own, of which there are none, and it takes a fiftieth of a whole run to load.
export {};
