import fs from 'node:fs';
import http from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { folderWith, voxlens } from '../support/cli';
import { CLI } from '../support/dist';
import { startPreview } from './support/server';

const SCRIPT = 'local SIZE = 8 -- voxlens-slider: 0, 20\nlocal OTHER = 8\n';

async function serve() {
  const folder = folderWith({
    'game/main.luau': SCRIPT,
    'game/notes.txt': SCRIPT,
    'outside.luau': SCRIPT,
  });
  const server = await startPreview(CLI, folder, ['game/main.luau']);
  onTestFinished(() => void server.stop());
  const url = new URL(server.url);
  // `fetch` would tidy the path and refuse to set Host.
  const request = (path: string, headers: http.OutgoingHttpHeaders = {}, body?: string) =>
    new Promise<{ status?: number; text: string }>((resolve, reject) => {
      const method = body === undefined ? 'GET' : 'POST';
      const options = { host: url.hostname, port: url.port, path, method, headers };
      const onResponse = async (response: http.IncomingMessage) =>
        resolve({ status: response.statusCode, text: (await response.toArray()).join('') });
      http.request(options, onResponse).on('error', reject).end(body);
    });
  const edit = (changes: object, headers?: http.OutgoingHttpHeaders) => {
    const file = `${folder}/game/main.luau`;
    const message = { type: 'edit', file, start: 13, end: 14, expected: '8', text: '12' };
    return request(`${url.pathname}messages`, headers, JSON.stringify({ ...message, ...changes }));
  };
  const read = (name: string) => fs.readFileSync(`${folder}/${name}`, 'utf8');
  return { folder, server, url, home: url.pathname, request, edit, read };
}

describe('the server of voxlens preview', () => {
  test('listens on loopback behind a token that is new each time, and ends cleanly', async () => {
    const [first, second] = await Promise.all([serve(), serve()]);
    expect(first.server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
    expect(first.home).not.toBe(second.home);
    const page = await first.request(first.home);
    expect(page.status).toBe(200);
    expect(page.text).toContain("default-src 'none'");
    expect(await first.server.stop()).toBe(0);
  });

  test('answers only its own token, Host and origin, and serves only its page', async () => {
    const { url, home, request } = await serve();
    const statusOf = async (...args: Parameters<typeof request>) => (await request(...args)).status;
    for (const path of ['/', '/events', '/page.js', `/${'x'.repeat(32)}/events`, `/é${home}`]) {
      expect(await statusOf(encodeURI(path)), path).toBe(403);
    }
    expect(await statusOf(home, { Host: `site.example:${url.port}` })).toBe(403);
    expect(await statusOf(`${home}events`, { Origin: 'http://site.example' })).toBe(403);
    expect(await statusOf(home, { Host: `localhost:${url.port}` })).toBe(200);
    for (const name of ['main.luau', '../cli.js', '%2e%2e/cli.js', 'page.js.map']) {
      expect(await statusOf(home + name), name).toBe(404);
    }
  });

  test("writes only a number, only over a slider's, only in the project's scripts", async () => {
    const { folder, home, request, edit, read } = await serve();
    const refusals = [
      [{ file: `${folder}/outside.luau` }, /not one of the project's scripts/],
      [{ file: `${folder}/game/../outside.luau` }, /not one of the project's scripts/],
      [{ file: `${folder}/game/notes.txt` }, /not one of the project's scripts/],
      [{ text: '1 print(2)' }, /only a number/],
      [{ expected: '9' }, /has changed/],
      [{ start: SCRIPT.length - 2, end: SCRIPT.length - 1 }, /has changed/],
      [{ start: '13' }, /no such message/],
      [{ type: 'save' }, /no such message/],
      [{ text: '1'.repeat(100_000) }, /too long/],
    ] as const;
    for (const [changes, reason] of refusals) {
      expect(await edit(changes)).toEqual({ status: 400, text: expect.stringMatching(reason) });
    }
    expect((await edit({}, { Origin: 'http://site.example' })).status).toBe(403);
    expect((await request(`${home}messages`, {}, '{')).status).toBe(400);
    for (const name of ['game/main.luau', 'game/notes.txt', 'outside.luau']) {
      expect(read(name)).toBe(SCRIPT);
    }
    expect((await edit({})).status).toBe(200);
    expect(read('game/main.luau')).toBe(SCRIPT.replace('8', '12'));
  });

  test('refuses bad usage with the cause', async () => {
    const { folder, url } = await serve();
    fs.writeFileSync(`${folder}/bad.rbxl`, 'no place');
    const usages = [
      [[], /takes one file/],
      [['missing.luau'], /no such file/],
      [['bad.rbxl'], /cannot read bad\.rbxl/],
      [['bad.rbxl', '--player'], /--player is for scripts/],
      [['outside.luau', '--port', '70000'], /--port takes a whole number/],
      [['outside.luau', '--port', url.port], /another program is using it/],
    ] as const;
    for (const [args, cause] of usages) {
      const { status, stderr } = voxlens(folder, ['preview', ...args]);
      expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(cause) });
    }
  });
});
