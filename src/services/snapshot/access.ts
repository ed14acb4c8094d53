/** What a caller may do. With `indices`, it learns nothing of any other index. */
export interface Access {
  readonly scope: 'read' | 'write';
  readonly indices?: ReadonlySet<string>;
}

export const READ_ALL: Access = { scope: 'read' };
