// Each of the extras reads a path, writes a file or opens a socket, so a browser gets none.
export {};
