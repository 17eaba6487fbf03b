import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { posix } from "node:path";
import { digest } from "../files.ts";
import { browserFile, type Site } from "../site/site.ts";

const mediaTypes: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
};

/** Serves the site from memory, and tells open pages when it or its problems change. */
export class LiveSite {
  // A long check blocks this thread, and must not make a waiting connection look idle.
  readonly server = createServer({ keepAliveTimeout: 300_000 }, (request, response) =>
    this.#answer(request, response),
  );
  readonly #listeners = new Set<ServerResponse>();
  #files: Site = new Map([
    ["index.html", "<!doctype html><html><head></head><body><header>Building…</header>"],
  ]);
  #state = { version: "", problems: [] as string[] };

  showProblems(problems: string[]): void {
    this.#state.problems = problems;
    for (const listener of this.#listeners) this.#tell(listener);
  }

  showSite(site: Site): void {
    this.#files = site;
    this.#state.version = digest(...site.values());
    this.showProblems(this.#state.problems);
  }

  #tell(listener: ServerResponse): void {
    listener.write(`data: ${JSON.stringify(this.#state)}\n\n`);
  }

  #answer(request: IncomingMessage, response: ServerResponse): void {
    const path = (request.url ?? "").split("?")[0].slice(1) || "index.html";
    const name = [...this.#files.keys()].find(
      (name) => name.split("/").map(encodeURIComponent).join("/") === path,
    );
    const text = path === "live.js" ? browserFile(path) : this.#files.get(name ?? "");
    // A foreign page can reach loopback under its own host name.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? "")) {
      response.writeHead(403).end("Open this site at 127.0.0.1 or localhost.\n");
    } else if (path === "events") {
      this.#listeners.add(response.writeHead(200, { "content-type": "text/event-stream" }));
      response.on("close", () => this.#listeners.delete(response));
      this.#tell(response);
    } else if (text === undefined) {
      response.writeHead(404).end("The site has no such page.\n");
    } else {
      const script = `<script src="/live.js" data-version="${this.#state.version}"></script></head>`;
      response.writeHead(200, {
        "content-type": `${mediaTypes[posix.extname(path)]}; charset=utf-8`,
        "cache-control": "no-store",
      });
      response.end(path.endsWith(".html") ? text.replace("</head>", script) : text);
    }
  }
}
