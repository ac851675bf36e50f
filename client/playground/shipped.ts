/** The files that lie beside the page on its server. */

export const shipped = (name: string): string => new URL(`./${name}`, location.href).href;

export async function download(name: string): Promise<Response> {
  const response = await fetch(shipped(name));
  if (!response.ok) throw new Error(`${name} is missing`);
  return response;
}
