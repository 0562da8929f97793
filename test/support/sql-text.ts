export const sqlString = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

export const sqlName = (name: string): string => `\`${name.replaceAll('`', '``')}\``;
