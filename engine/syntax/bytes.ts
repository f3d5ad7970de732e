/** Luau's strings are bytes. Here they are JavaScript strings of characters from 0 to 255. */

const NON_ASCII = /[\u0080-\uffff]/;
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The text's UTF-8 bytes. */
export function textToBytes(text: string): string {
  return NON_ASCII.test(text) ? arrayToBytes(encoder.encode(text)) : text;
}

/** The text that UTF-8 bytes spell. Invalid bytes become U+FFFD. */
export function bytesToText(bytes: string): string {
  return NON_ASCII.test(bytes) ? decoder.decode(bytesToArray(bytes)) : bytes;
}

export function arrayToBytes(array: Uint8Array): string {
  // Each byte is an argument, so long arrays go in slices that fit the stack.
  const SLICE = 4096;
  let bytes = '';
  for (let at = 0; at < array.length; at += SLICE) {
    bytes += String.fromCharCode(...array.subarray(at, at + SLICE));
  }
  return bytes;
}

export function bytesToArray(bytes: string): Uint8Array {
  const array = new Uint8Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) array[at] = bytes.charCodeAt(at);
  return array;
}

/** The UTF-8 bytes of a code point. As in Luau, surrogates are encoded like any other. */
export function codePointToBytes(code: number): string {
  const tail = (shift: number): number => 0x80 | ((code >> shift) & 0x3f);
  if (code < 0x80) return String.fromCharCode(code);
  if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), tail(0));
  if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), tail(6), tail(0));
  return String.fromCharCode(0xf0 | (code >> 18), tail(12), tail(6), tail(0));
}
