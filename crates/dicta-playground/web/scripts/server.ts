import { context } from "esbuild";

export interface Server {
  url: string;
  close: () => Promise<void>;
}

/** Serves a folder to this machine alone. Port 0 stands for any that is free. */
export async function serve(folder: string, port: number): Promise<Server> {
  const host = "127.0.0.1";
  const esbuild = await context({ logLevel: "silent" });
  const server = await esbuild.serve({ servedir: folder, host, port });
  return { url: `http://${host}:${server.port}/`, close: () => esbuild.dispose() };
}
