import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';

/** Serves the files under `folder` to this machine alone. Port 0 takes any free one. */
export function serve(folder: string, port: number): Promise<{ server: Server; url: string }> {
  // With `dev`, each request looks at the disk, so an upgrade is served without a restart.
  const server = createServer(sirv(folder, { dev: true, etag: true }));
  return new Promise((resolve, reject) => {
    server.once('error', reject);
    server.listen(port, '127.0.0.1', () =>
      resolve({ server, url: `http://localhost:${(server.address() as AddressInfo).port}/` }),
    );
  });
}
