// Requests to the node. Paths are relative, so the explorer also works below a proxy's prefix.

export class NodeError extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** Keeps every digit of a contract's large numbers, where the browser can. */
const exactNumbers = (_key, value, context) =>
  typeof value === "number" && context && context.source !== `${value}`
    ? JSON.rawJSON(context.source)
    : value;

export const parseJson = (text) => JSON.parse(text, exactNumbers);

export async function request(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new NodeError("The node does not answer. Check that it is running.", 0);
  });
  if (response.ok) return response;
  const text = await response.text();
  const isJson = response.headers.get("content-type")?.startsWith("application/json");
  const message = (isJson && JSON.parse(text).message) || text || response.statusText;
  throw new NodeError(message, response.status);
}

export async function getJson(path, parameters = {}) {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  const search = given.length > 0 ? `?${new URLSearchParams(given)}` : "";
  return parseJson(await (await request(path + search)).text());
}

/** A template tag for paths, which escapes its values. */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

export const rest = (route, parameters) => getJson(`..${route}`, parameters);

export const rpc = (method, parameters) => getJson(`rpc/${method}`, parameters);

/** Gives undefined where the node answers that it has no such thing, which its queries say with many statuses. */
export const optional = (answer) =>
  answer.catch((error) => {
    if (!error.status || error.status === 503) throw error;
  });

const pageSize = 25;

/** Reads a paginated query: each call of the result gives the next `{ items, more }`. */
export function pages(route, field, { limit = pageSize, reverse, ...parameters } = {}) {
  let key;
  return async () => {
    const paging = { "pagination.limit": limit, "pagination.key": key, "pagination.reverse": reverse };
    const answer = await rest(route, { ...parameters, ...paging });
    key = answer.pagination?.next_key ?? undefined;
    return { items: answer[field], more: key !== undefined };
  };
}

/** The same for a search of transactions. */
export function transactionPages(query, { limit = pageSize, order = "DESC" } = {}) {
  let page = 1;
  return async () => {
    const answer = await rest("/cosmos/tx/v1beta1/txs", {
      query,
      page,
      limit,
      order_by: `ORDER_BY_${order}`,
    });
    return { items: answer.tx_responses, more: page++ * limit < Number(answer.total) };
  };
}
