// WebKit runs a worker's entry file again if a chunk imports it, so it imports nothing that a chunk could share.
const work = import("./answer.ts");

self.addEventListener("message", ({ data }) => void work.then(({ answer }) => answer(data), reportError));

export {};
