/** The extended attribute in which Linux keeps a file's access control list. */
export const ACCESS_LIST = 'system.posix_acl_access'
/** The list that a folder hands to the files that are made in it. */
export const DEFAULT_LIST = 'system.posix_acl_default'

// After a version of four bytes, each entry has a tag (2 bytes), rights (2) and an ID (4), little-endian.
const [NAMED_USER, OWNING_GROUP, NAMED_GROUP] = [2, 4, 8]

/**
 * The widest mode that, without the list, gives nobody a right that the list withheld. Beside a list, a mode's group
 * bits are not the group's rights, but a limit on every entry.
 */
export function modeWithoutList(mode: number, list: Buffer): number {
  const limit = (mode >> 3) & 7
  let [group, others] = [limit, mode & 7]
  for (let at = 4; at + 8 <= list.length; at += 8) {
    const [tag, rights] = [list.readUInt16LE(at), list.readUInt16LE(at + 2) & limit]
    if (tag === NAMED_USER || tag === OWNING_GROUP) group &= rights
    if (tag === NAMED_USER || tag === NAMED_GROUP) others &= rights
  }
  return (mode & ~0o77) | (group << 3) | others
}
