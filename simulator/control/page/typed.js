// Takes apart what a user has typed.

/** @param {string} text Hex with any separators, such as "0xCA FE". */
export const hexDigitsOf = (text) => text.replace(/0x|[^0-9a-f]/gi, "");

/** @param {string} text Items with commas or spaces between them. */
export const itemsOf = (text) => text.split(/[\s,]+/).filter(Boolean);
