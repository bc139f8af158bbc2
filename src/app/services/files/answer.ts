import { messageOf } from "../../../theory/input-error.ts";
import { JOBS, type JobName, type Reply } from "./jobs.ts";

export async function answer({ name, input }: { name: JobName; input: never }): Promise<void> {
  const reply = (message: Reply, transfer: Transferable[] = []): void => self.postMessage(message, { transfer });
  try {
    const output = await JOBS[name](input, (news) => reply({ news }));
    reply({ output }, output instanceof Uint8Array ? [output.buffer as ArrayBuffer] : []);
  } catch (error) {
    reply({ error: messageOf(error) });
  }
}
