/** The start of a text, short enough to quote in a message. */
export const excerpt = (text: string): string => (text.length > 80 ? `${text.slice(0, 77)}...` : text);
