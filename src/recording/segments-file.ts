import { join } from "node:path";
import { constants, createDeflateRaw } from "node:zlib";
import { latestBegun } from "./segments-budget.js";
import type { Disk } from "./segments-disk.js";
import { encodeBlock, type Label, nameOf, preamble, PREAMBLE_BYTES } from "./segments-format.js";

/** One segment on its way to the disk. Await each call before the next. After any failure, only `abandon` is left. */
export interface SegmentFile {
  /** No other role has begun a segment since this role's previous one. */
  alone: boolean;
  size(): number;
  write(packedRecords: Buffer, spanMs: number): Promise<void>;
  sync(): Promise<void>;
  finish(spanMs: number): Promise<void>;
  abandon(): Promise<void>;
}

interface Compressor {
  compress(bytes: Buffer): Promise<Buffer>;
  close(): void;
}

/** One deflate stream, flushed at each block, so a small block draws on those before it. It runs off the main thread. */
function openCompressor(): Compressor {
  const chunks: Buffer[] = [];
  const stream = createDeflateRaw({ flush: constants.Z_SYNC_FLUSH });
  stream.on("data", (chunk: Buffer) => chunks.push(chunk));
  return {
    compress: (bytes) =>
      new Promise((resolve, reject) => {
        stream.once("error", reject).write(bytes, (error) => {
          if (error) return reject(error);
          stream.off("error", reject);
          // Reading hands whatever the stream still holds to the listener above.
          while (stream.read() !== null);
          resolve(Buffer.concat(chunks.splice(0)));
        });
      }),
    close: () => void stream.destroy(),
  };
}

/** `opening` is the header and the snapshot, packed as two records. */
export async function createSegmentFile(
  disk: Disk,
  root: string,
  label: Omit<Label, "order">,
  opening: Buffer,
): Promise<SegmentFile> {
  const folder = join(root, label.role);
  await disk.makeFolder(folder);
  const latest = await latestBegun(disk, root);
  const order = latest.order + 1;
  const path = join(folder, nameOf(order, label.firstWallMs, "rec"));
  const file = await disk.create(path);
  const compressor = openCompressor();
  let size = 0;
  let syncedSize = 0;

  async function append(bytes: Buffer): Promise<void> {
    await file.append(bytes);
    size += bytes.length;
  }

  const segment: SegmentFile = {
    alone: latest.roles.every((role) => role === label.role),
    size: () => size,
    write: async (packed, spanMs) => append(encodeBlock(await compressor.compress(packed), spanMs, size)),
    async sync() {
      if (size === syncedSize) return;
      await file.sync();
      if (syncedSize === 0) await disk.syncFolder(folder);
      syncedSize = size;
    },
    async finish(spanMs) {
      await append(encodeBlock(Buffer.alloc(0), spanMs, size));
      await segment.sync();
      compressor.close();
      await file.close();
    },
    async abandon() {
      compressor.close();
      await file.close().catch(() => undefined);
    },
  };

  try {
    const labelBlock = encodeBlock(Buffer.from(JSON.stringify({ ...label, order })), 0, PREAMBLE_BYTES);
    const openingBlock = encodeBlock(await compressor.compress(opening), 0, PREAMBLE_BYTES + labelBlock.length);
    await append(Buffer.concat([preamble(), labelBlock, openingBlock]));
  } catch (thrown) {
    // A full disk is tried again and again, and must not gather empty files.
    await segment.abandon();
    await disk.remove(path).catch(() => undefined);
    throw thrown;
  }
  return segment;
}
