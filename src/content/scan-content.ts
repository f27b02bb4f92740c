import type { Detector, Hit } from '../detect/types.js';
import type { Skipped } from '../findings/types.js';
import type { Chunks } from './byte-reader.js';
import { archiveKind, type Content, chunksOf, contentOf, endsInZip, HEAD_BYTES, isArchive, isPdf } from './content.js';
import { toHits } from './hits.js';
import { PIECE_BYTES, piecesOfBytes, type TextPiece, wholePiece } from './text-pieces.js';
import type { Part } from './unpack.js';

export interface ContentResult {
  hits: Hit[];
  unread: Skipped[];
}

/** Told of each member of an archive, with its first 64 KiB. */
export type OnMember = (entry: string, head: Buffer) => void;

/** Scans one file's bytes, whatever their encoding or size, and whatever archives they hold. */
export async function scanContent(
  detector: Detector,
  source: Buffer | Content | Chunks,
  path: string,
  onMember?: OnMember,
): Promise<ContentResult> {
  const result: ContentResult = { hits: [], unread: [] };
  for await (const { hits, unread } of scanInSteps(detector, source, path, onMember)) {
    for (const hit of hits) result.hits.push(hit);
    result.unread.push(...unread);
  }
  return result;
}

/** As `scanContent`, giving what it finds as it goes. */
export function scanInSteps(
  detector: Detector,
  source: Buffer | Content | Chunks,
  path: string,
  onMember?: OnMember,
): Iterable<ContentResult> | AsyncIterable<ContentResult> {
  const content = Buffer.isBuffer(source) ? contentOf(source) : source;
  const scanPart = createPartScan(detector, path, onMember);
  // Most files are small and plain, and an asynchronous generator would cost as much as scanning one.
  const pieces = plainPieces(content);
  return pieces ? pieces.flatMap((piece) => scanPart({ kind: 'text', piece }) ?? []) : scanUnpacked(content, scanPart);
}

type PartScan = (part: Part) => ContentResult | undefined;

function createPartScan(detector: Detector, path: string, onMember: OnMember | undefined): PartScan {
  const seen = new Set<string>();
  let previous = new Set<string>();
  return (part) => {
    const { entry } = part;
    const reasons = new Set(part.kind === 'unread' ? [part.reason] : []);
    let hits: Hit[] = [];
    if (part.kind === 'member') {
      onMember?.(part.entry, part.head);
      hits = scanPiece(detector, wholePiece(part.entry), '', reasons).filter(({ value }) => !seen.has(value));
    } else if (part.kind === 'text') {
      const { piece } = part;
      // A match that straddles two windows is seen by both.
      const isNew = (hit: Hit): boolean =>
        !(piece.second ? seen.has(hit.value) : piece.origin.offset > 0 && previous.has(keyOf(hit)));
      const found = scanPiece(detector, piece, syntaxPath(path, entry), reasons);
      hits = found.filter(isNew).map((hit) => (piece.second ? { ...hit, indirect: true } : hit));
      if (!piece.second) previous = new Set(found.map(keyOf));
    }
    for (const hit of hits) {
      seen.add(hit.value);
      if (entry !== undefined) hit.entry = entry;
    }
    const unread = [...reasons].map((reason) => ({
      path,
      reason: entry ? `${entry}: ${reason}` : reason,
      failed: true,
    }));
    return hits.length + unread.length > 0 ? { hits, unread } : undefined;
  };
}

function plainPieces(source: Content | Chunks): TextPiece[] | undefined {
  if (!('size' in source) || source.size > PIECE_BYTES) return undefined;
  const bytes = source.read(0, source.size);
  return isPacked(bytes) ? undefined : piecesOfBytes(bytes);
}

/** Whether a whole file's bytes hold text that must be unpacked first. */
export function isPacked(bytes: Buffer): boolean {
  return isArchive(bytes) || isPdf(bytes) || endsInZip(contentOf(bytes));
}

async function* scanUnpacked(source: Content | Chunks, scanPart: PartScan): AsyncGenerator<ContentResult> {
  const { unpack } = await import('./unpack.js');
  for await (const part of 'size' in source ? withRawBytes(unpack(chunksOf(source), source), source) : unpack(source)) {
    const step = scanPart(part);
    if (step) yield step;
  }
}

/** An archive also has bytes outside its members: comments, a stored name, whatever was appended or is damaged. */
async function* withRawBytes(parts: AsyncIterable<Part>, content: Content): AsyncGenerator<Part> {
  let damaged = false;
  for await (const part of parts) {
    damaged ||= part.kind === 'unread';
    yield part;
  }
  const kind = archiveKind(content.read(0, HEAD_BYTES));
  if (!kind || (kind === 'tar' && !damaged)) return;
  for (let offset = 0; offset < content.size; offset += PIECE_BYTES) {
    yield { kind: 'text', piece: wholePiece(content.read(offset, PIECE_BYTES + 4096).toString('latin1'), true) };
  }
}

function scanPiece(detector: Detector, { text, own, origin }: TextPiece, path: string, limits: Set<string>): Hit[] {
  const matches = detector.scanText(text, path, undefined, (reason) => limits.add(reason));
  if (matches.length === 0) return [];
  const [start, end] = [own.start + origin.offset, own.end + origin.offset];
  return toHits(text, matches, origin).filter((hit) => hit.end > start && hit.start < end);
}

/** The name that tells the text's syntax. */
function syntaxPath(path: string, entry: string | undefined): string {
  return (entry?.replaceAll('!/', '/') ?? path).replace(/\.gz$/, '');
}

function keyOf({ start, value }: Hit): string {
  return `${start} ${value}`;
}
