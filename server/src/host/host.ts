/** All that lam needs from the place where it runs. Nothing outside this folder and cli/ names Node or a browser. */
import type { ChannelOptions } from 'birpc';
import type { FileContent } from '../model/files';
import type { FailureKind } from '../service/messages';

export interface Host {
  /** Starts a worker that runs `answerCalls`. */
  spawn(onDeath: (kind: FailureKind, message: string) => void): WorkerHandle;
  /** The URI of a file that comes with lam, by its path in dist/. */
  shipped(path: string): string;
  /** The path without links, where there can be any. */
  realPath(path: string): string;
  read(path: string): Promise<FileContent>;
  /** The .lam files and the folders in a folder, whose path ends in a slash. There are none if it cannot be read. */
  list(folder: string): Promise<readonly FolderEntry[] | undefined>;
  /** For a file with hard links: something that all its names have in common. */
  inode?(path: string): string | undefined;
  /** Something that differs whenever the file does, if that is cheap to tell. */
  stamp?(path: string): string;
  /** In a browser: an address from which a worker may load this script of dist/, and the bytes of a file there. */
  script?(name: string): Promise<string>;
  bytes?(name: string): Promise<Uint8Array>;
}

export interface FolderEntry {
  readonly name: string;
  /** The real one, with a slash at the end for a folder. */
  readonly path: string;
}

export interface WorkerHandle extends Pick<ChannelOptions, 'post' | 'on'> {
  /** Whether the program must wait for it. An idle worker does not keep the process alive. */
  hold(isNeeded: boolean): void;
  terminate(): void;
}
