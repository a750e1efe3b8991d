import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { createServer, get, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import path from 'node:path';
import { z } from 'zod';
import { Refusal, messageOf } from '../../shared/errors';
import { writeLaunchPayload } from '../../shared/formats/launch-payload';
import { LAUNCH_ELEMENT_ID } from '../../shared/host';
import { codeOf } from '../disk/disk-errors';
import { openEvent } from '../disk/open-event';
import { readState, writeState } from '../disk/state-files';
import type { Page } from '../page';

/** Frozen: the browser keeps stored projects by origin, so another port would show none of them. */
export const PORT = 28417;
const LOOPBACK = '127.0.0.1';
export const ADDRESS = `http://${LOOPBACK}:${PORT}/`;
const SERVER_NAME = 'Tagwright';

const ticketFile = (stateFolder: string, ticket: string): string => path.join(stateFolder, 'tickets', `${ticket}.json`);

/**
 * An address that opens this source, once. The path goes through a file in the user's own folder,
 * so that no request can name a path, and so that a second launcher can use the first one's server.
 */
export async function addressOpening(stateFolder: string, source: string): Promise<string> {
  const ticket = randomUUID();
  await writeState(ticketFile(stateFolder, ticket), path.resolve(source));
  return `${ADDRESS}?open=${ticket}`;
}

async function withSource(html: string, stateFolder: string, ticket: string): Promise<string> {
  const source = await readState(ticketFile(stateFolder, ticket), z.string());
  if (source === undefined) return html;
  await rm(ticketFile(stateFolder, ticket));
  const end = html.lastIndexOf('</body>');
  const payload = writeLaunchPayload(await openEvent(source));
  return `${html.slice(0, end)}<script type="application/json" id="${LAUNCH_ELEMENT_ID}">${payload}</script>${html.slice(end)}`;
}

async function answer(
  page: Page,
  stateFolder: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  response.setHeader('Server', SERVER_NAME);
  const [route, ticket] = /^\/(?:\?open=([\da-f-]{36}))?$/.exec(request.url ?? '') ?? [];
  // Checking the host name keeps out a web page whose own name has been pointed at this computer.
  if (request.headers.host !== `${LOOPBACK}:${PORT}`)
    response.writeHead(403).end(`Tagwright answers only at ${ADDRESS}`);
  else if (request.method !== 'GET' || route === undefined) response.writeHead(404).end('Not found');
  else {
    const html = ticket ? await withSource(page.html, stateFolder, ticket) : page.html;
    response.writeHead(200, page.headers).end(html);
  }
}

function isServingAlready(): Promise<boolean> {
  return new Promise((resolve) => {
    const request = get(ADDRESS, { timeout: 3000 }, (response) => {
      resolve(response.headers.server === SERVER_NAME);
      response.destroy();
    });
    request.on('timeout', () => request.destroy()).on('error', () => resolve(false));
  });
}

/** Gives undefined where another Tagwright is serving the page already. */
export async function servePage(page: Page, stateFolder: string): Promise<Server | undefined> {
  const server = createServer((request, response) => {
    answer(page, stateFolder, request, response).catch((error: unknown) => {
      response.writeHead(500, { 'Content-Type': 'text/plain; charset=utf-8' }).end(messageOf(error));
    });
  });
  try {
    await new Promise<void>((resolve, reject) => server.once('error', reject).listen(PORT, LOOPBACK, resolve));
    return server;
  } catch (error) {
    // Windows sets ranges of ports aside, for Hyper-V among others.
    if (codeOf(error) === 'EACCES')
      throw new Refusal(`The system does not allow port ${PORT}. Open dist/tagwright.html in Edge or Chrome instead.`);
    if (codeOf(error) !== 'EADDRINUSE') throw error;
    if (await isServingAlready()) return undefined;
    throw new Refusal(
      `Another program is using port ${PORT}. Stored projects belong to that port, so close the program and start again.`,
    );
  }
}
