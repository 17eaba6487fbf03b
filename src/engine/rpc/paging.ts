import { Refusal } from "../refusal.ts";

export const pageParameters = { page: "integer", per_page: "integer" } as const;

export const pageSize = (asked = 0): number => (asked < 1 ? 30 : Math.min(asked, 100));

export function pageOf<Item>(
  items: readonly Item[],
  { page = 1, per_page }: { page?: number; per_page?: number },
): Item[] {
  const size = pageSize(per_page);
  const pages = Math.max(1, Math.ceil(items.length / size));
  if (page < 1 || page > pages) throw new Refusal(`page should be within [1, ${pages}] range, given ${page}`);
  return items.slice((page - 1) * size, page * size);
}
