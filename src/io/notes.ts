import type { FileMatrix } from './types.js';

/** The matrix with further notes. One without any has no `notes`. */
export function withNotes(matrix: FileMatrix, notes: string[]): FileMatrix {
  return notes.length === 0 ? matrix : { ...matrix, notes: [...(matrix.notes ?? []), ...notes] };
}

/** The command knows by this note that nobody has said which of a graph's matrices is meant. */
export const EDGE_LIST_NOTE = 'by its header the file was taken as the edges of a graph, giving the adjacency matrix';
