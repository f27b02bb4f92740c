import type { Span } from '../../text/spans.js';
import type { OnFarSign } from '../types.js';
import { decodeEscapes } from './escapes.js';
import { decodeJoints } from './joints.js';
import type { DecodeOptions, Layer } from './layer.js';
import { decodeRuns } from './runs.js';
import { decodeWideStrings } from './wide.js';

const MAX_DEPTH = 24;
const BATCH_CHARACTERS = 1 << 15;
/** It ends any statement, list or docstring that the line before it has opened. */
const BETWEEN = '\n\n;"""\n\n';

export interface Found extends Span {
  value: string;
  encoding?: string;
}

export interface Level {
  text: string;
  ranges: readonly Span[];
  depth: number;
  /** Whether base64, hex or the like lies between this text and the file. */
  opaque: boolean;
  onFarSign?: OnFarSign;
}

export interface LayerSearch<Item extends Found> extends DecodeOptions {
  /** Of the file, whose language says how strings are joined. */
  path?: string;
  search: (level: Level) => Item[];
  /** Chooses among the finds of one level and of all that was decoded from it. */
  resolve: (items: Item[]) => Item[];
}

/** Searches a text and, in turn, all that can be decoded from it. Each find's span is in the outermost text. */
export function searchLayers<Item extends Found>(level: Level, how: LayerSearch<Item>): Item[] {
  const items = how.search(level);
  const onLayer = (layer: Layer): void => {
    if (level.depth === MAX_DEPTH) {
      how.onLimit?.(`it holds text that is encoded more than ${MAX_DEPTH} times over`);
      return;
    }
    for (const item of searchLayers(levelBelow(level, layer), how)) {
      const place = layer.locate(item);
      if (place) items.push({ ...item, ...place, encoding: [place.encoding, item.encoding].filter(Boolean).join('+') });
    }
  };
  for (const range of level.ranges) {
    decodeRuns(level.text, range, how, onLayer);
    if (level.depth === 0 && how.path) decodeJoints(level.text, range, how.path, onLayer);
    if (level.depth > 0) decodeEscapes(level.text, range, how, onLayer);
    else screenEscapes(level, range, how, onLayer);
    decodeWideStrings(level.text, range, how, onLayer);
  }
  return items.length > 0 ? how.resolve(items) : items;
}

/** A search costs more than a short line does. So lines with escapes are read alone only if together they hold something. */
function screenEscapes<Item extends Found>(
  level: Level,
  range: Span,
  how: LayerSearch<Item>,
  onLayer: (layer: Layer) => void,
): void {
  let layers: Layer[] = [];
  let length = 0;
  const flush = (): void => {
    if (layers.length < 3 || holdsSomething(level, layers, how)) layers.forEach(onLayer);
    layers = [];
    length = 0;
  };
  decodeEscapes(level.text, range, how, (layer) => {
    if (length + layer.text.length > BATCH_CHARACTERS) flush();
    layers.push(layer);
    length += layer.text.length;
  });
  flush();
}

function holdsSomething<Item extends Found>(level: Level, layers: readonly Layer[], how: LayerSearch<Item>): boolean {
  const text = ['', ...layers.map((layer) => layer.text)].join(BETWEEN);
  return searchLayers(levelBelow(level, { text, opaque: false }), how).length > 0;
}

function levelBelow(level: Level, { text, opaque, lines }: Omit<Layer, 'locate'>): Level {
  const tell = level.onFarSign;
  return {
    text,
    ranges: [{ start: 0, end: text.length }],
    depth: level.depth + 1,
    opaque: level.opaque || opaque,
    // An extent in decoded text is told as all the lines that were decoded. A history scan never cuts a single line.
    onFarSign: tell && (lines ? () => tell(lines) : level.depth > 0 ? tell : undefined),
  };
}
