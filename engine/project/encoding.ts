import { arrayToBytes } from '../syntax/bytes';

/** How a file spells its text. Decoding and encoding again gives the same bytes. */
export interface Encoding {
  readonly charset: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  readonly hasByteOrderMark: boolean;
}

export interface DecodedText {
  /** Without the byte-order mark, as an editor shows it. */
  readonly text: string;
  readonly encoding: Encoding;
}

/** Bytes 80 to 9F. The five that Windows-1252 leaves out stand for themselves. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const UTF8_MARK = [0xef, 0xbb, 0xbf];
const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Text that is neither UTF-16 nor valid UTF-8 is read as Windows-1252. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const charset = utf16Charset(bytes);
  if (charset) {
    const units = decodeUtf16(bytes, charset === 'utf-16le');
    const hasByteOrderMark = units.startsWith('\ufeff');
    return {
      text: hasByteOrderMark ? units.slice(1) : units,
      encoding: { charset, hasByteOrderMark },
    };
  }
  const hasByteOrderMark = UTF8_MARK.every((byte, index) => bytes[index] === byte);
  const body = bytes.subarray(hasByteOrderMark ? UTF8_MARK.length : 0);
  try {
    return { text: strictUtf8.decode(body), encoding: { charset: 'utf-8', hasByteOrderMark } };
  } catch {
    const text = arrayToBytes(body).replace(
      /[\x80-\x9f]/g,
      (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80],
    );
    return { text, encoding: { charset: 'windows-1252', hasByteOrderMark } };
  }
}

/** Throws if the encoding has no bytes for one of the characters. */
export function encodeText(text: string, { charset, hasByteOrderMark }: Encoding): Uint8Array {
  if (charset === 'windows-1252') {
    return Uint8Array.from([
      ...(hasByteOrderMark ? UTF8_MARK : []),
      ...Array.from(text, windows1252Byte),
    ]);
  }
  const marked = hasByteOrderMark ? `\ufeff${text}` : text;
  if (charset === 'utf-8') return new TextEncoder().encode(marked);
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  for (let at = 0; at < marked.length; at++) {
    view.setUint16(at * 2, marked.charCodeAt(at), charset === 'utf-16le');
  }
  return new Uint8Array(view.buffer);
}

/** Without a mark, UTF-16 shows by the zero halves of the ASCII that code starts with. */
function utf16Charset(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return undefined;
}

/** TextDecoder would replace a lone surrogate, and so change bytes that no fix touched. */
function decodeUtf16(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const unitAt = (_: unknown, at: number): string =>
    String.fromCharCode(view.getUint16(at * 2, isLittleEndian));
  return Array.from({ length: bytes.length / 2 }, unitAt).join('');
}

function windows1252Byte(character: string): number {
  const special = WINDOWS_1252.indexOf(character);
  if (special >= 0) return 0x80 + special;
  const code = character.charCodeAt(0);
  if (code < 0x80 || (code >= 0xa0 && code <= 0xff)) return code;
  throw new Error(`Windows-1252 cannot hold "${character}". Save the file as UTF-8.`);
}
