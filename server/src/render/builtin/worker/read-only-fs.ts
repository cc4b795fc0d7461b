/**
 * An Emscripten file system that shows a real folder, follows its links, and refuses every change.
 */
import fs from 'node:fs';

/** The part of Emscripten's `FS` that is used here. */
export interface EmscriptenFs {
  ErrnoError: new (errno: number) => Error;
  createNode(parent: FsNode | null, name: string, mode: number, device: number): FsNode;
  mkdirTree(path: string): void;
  writeFile(path: string, text: string): void;
  mount(type: object, options: object, path: string): void;
  unmount(path: string): void;
}

interface FsNode {
  readonly id: number;
  readonly mode: number;
  realPath: string;
  node_ops: object;
  stream_ops: object;
}

interface FsStream {
  readonly node: FsNode;
  readonly flags: number;
  readonly position: number;
  content?: Buffer;
}

/** Emscripten uses WASI's error numbers. */
const ERRNO = { noEntry: 44, readOnly: 69 };
const FOLDER_MODE = 0o40555;
const FILE_MODE = 0o100444;
const WRITE_FLAGS = 0b11;

/** `onRead` is called just before a file is opened or a folder is listed. */
export function readOnlyFileSystem(
  FS: EmscriptenFs,
  root: string,
  onRead: (path: string, isFile: boolean) => void,
): object {
  const refuse = (): never => {
    throw new FS.ErrnoError(ERRNO.readOnly);
  };
  const real = <Result>(operation: () => Result): Result => {
    try {
      return operation();
    } catch {
      throw new FS.ErrnoError(ERRNO.noEntry);
    }
  };
  const createNode = (parent: FsNode | null, name: string, realPath: string): FsNode => {
    const stats = real(() => fs.statSync(realPath));
    // Reading a pipe or a device could block for ever.
    if (!stats.isDirectory() && !stats.isFile()) throw new FS.ErrnoError(ERRNO.noEntry);
    const node = FS.createNode(parent, name, stats.isFile() ? FILE_MODE : FOLDER_MODE, 0);
    return Object.assign(node, {
      realPath,
      node_ops: nodeOperations,
      stream_ops: streamOperations,
    });
  };

  const nodeOperations = {
    lookup: (parent: FsNode, name: string) =>
      createNode(parent, name, `${parent.realPath}/${name}`),
    getattr({ id, mode, realPath }: FsNode) {
      const { size, atime, mtime, ctime } = real(() => fs.statSync(realPath));
      const unused = { dev: 1, nlink: 1, uid: 0, gid: 0, rdev: 0, blksize: 4096, blocks: 1 };
      return { ...unused, ino: id, mode, size, atime, mtime, ctime };
    },
    readdir({ realPath }: FsNode) {
      onRead(realPath, false);
      return ['.', '..', ...real(() => fs.readdirSync(realPath))];
    },
    ...Object.fromEntries(
      ['setattr', 'mknod', 'rename', 'unlink', 'rmdir', 'symlink'].map((name) => [name, refuse]),
    ),
  };

  const streamOperations = {
    open(stream: FsStream) {
      if (stream.flags & WRITE_FLAGS) refuse();
      if (stream.node.mode !== FILE_MODE) return;
      onRead(stream.node.realPath, true);
      stream.content = real(() => fs.readFileSync(stream.node.realPath));
    },
    read({ content }: FsStream, heap: Int8Array, offset: number, length: number, position: number) {
      const bytes = content?.subarray(position, position + length) ?? [];
      heap.set(bytes, offset);
      return bytes.length;
    },
    llseek({ content, position }: FsStream, offset: number, whence: number) {
      return offset + ([0, position, content?.length][whence] ?? 0);
    },
    write: refuse,
  };

  return { mount: () => createNode(null, '/', root) };
}
