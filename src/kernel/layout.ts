// Where things are in the kernel's memory, in bytes. Pages that are never touched cost nothing.

/** A loop may read or write this far past the end of its data. */
export const SLACK = 64;
/** Inflating may spoil this much after what it writes. */
export const SPOILT = 320;

/** The most characters of a text that the loops see at once. */
export const BLOCK_SIZE = 1 << 16;
/** Those characters, a byte each. */
export const BLOCK = SLACK;
/** The same as UTF-16, on their way in. */
export const WIDE_BLOCK = BLOCK + BLOCK_SIZE + SLACK;
/** The words with which a loop answers. */
export const ANSWERS = WIDE_BLOCK + 2 * BLOCK_SIZE + SLACK;
/** A loop's own notes. */
export const MARKS = ANSWERS + 4 * BLOCK_SIZE + SLACK;
export const BASE64_DIGITS = MARKS + 2 * BLOCK_SIZE + SLACK;
/** For each bit of a sign, its two characters, or its one twice. */
export const SIGN_PAIRS = BASE64_DIGITS + 256;
export const CHARACTER_KINDS = SIGN_PAIRS + 256;
/** A byte for each hash of a word's last letters. */
export const STRONG_ENDINGS = CHARACTER_KINDS + 256;

export const KEYWORD_TABLES = STRONG_ENDINGS + (1 << 15);
export const KEYWORD_TABLE_COUNT = 6;
export const KEYWORD_TABLE_SIZE = 224 << 10;
/** A table knows this many characters of each keyword. */
export const KEYWORD_START = 8;

/** All that follows is for a history scan, and is added when one starts. */
export const TEXT_END = KEYWORD_TABLES + KEYWORD_TABLE_COUNT * KEYWORD_TABLE_SIZE;

export const MOST_LINES = 1 << 16;
export const LINE_SIZE = 20;
export const LINES = TEXT_END;
export const PENDING_SIZE = 1 << 20;
export const PENDING = LINES + MOST_LINES * LINE_SIZE + SLACK;
export const CLEARED_SIZE = 8 << 20;
export const CLEARED = PENDING + PENDING_SIZE;
/** The pieces of a delta, two words each. */
export const PIECES = CLEARED + CLEARED_SIZE;
export const MOST_PIECES = 1 << 18;
/** The parts of a blob that are to be searched, one after the other: at most a whole blob, and their joints. */
export const GATHERED = PIECES + 8 * MOST_PIECES;
const GATHERED_SIZE = 3 << 20;
/** The delta that is being applied. */
export const DELTA = GATHERED + GATHERED_SIZE + SLACK;
export const DELTA_SIZE = 2 << 20;
/** The recent trees. */
export const SHELF = DELTA + DELTA_SIZE + SPOILT;
export const SHELF_SIZE = 16 << 20;
/** The blobs or large trees in hand. It comes last, since a wide merge may need more than this size. */
export const ARENA = SHELF + SHELF_SIZE + SLACK;
/** Eight blobs of the largest size that is searched in one piece. */
export const ARENA_SIZE = 16 << 20;
/** Taken in one step: V8 counts each size that the memory has had, and collects all garbage when they pass 64 MB. */
export const HISTORY_END = ARENA + ARENA_SIZE + SLACK;
