/** One of the app's own files, by its path beside the page. */
export async function appFile(path: string, signal?: AbortSignal): Promise<Uint8Array> {
  const response = await fetch(path, { signal }).catch(() => null);
  signal?.throwIfAborted();
  if (!response?.ok) throw new Error(`The app's ${path} could not be loaded. Check the connection and try again.`);
  return new Uint8Array(await response.arrayBuffer());
}
