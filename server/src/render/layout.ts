/** Lays pictures out with ELK, which is loaded by the first call. */

import type { ELK, ElkNode } from 'elkjs';

let loadElk: () => Promise<ELK>;
let elk: Promise<ELK> | undefined;

/** The host says where ELK comes from. */
export function provideLayout(load: () => Promise<ELK>): void {
  loadElk = load;
}

/** In place. */
export async function layOutPicture(root: ElkNode): Promise<void> {
  await (await (elk ??= loadElk())).layout(root);
}
