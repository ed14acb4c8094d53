/** What a caller may do. With `indices`, it learns nothing of any other index. */
export interface Access {
  readonly scope: 'read' | 'write' | 'admin';
  readonly indices?: ReadonlySet<string>;
  /** Lets a caller with `indices` read its securities' prices, events and ESG data. Any other caller may. */
  readonly sourceData?: boolean;
}

/** For one who has the store itself, as a local command does. */
export const READ_ALL: Access = { scope: 'admin' };
