import Papa from 'papaparse';
import { InputError } from '../../base/errors.ts';
import type { Finding } from '../../base/findings.ts';
import { binaryKind, type SourceFile } from '../../base/source-file.ts';
import { fileHead, type FileHead } from '../file-head.ts';
import { notice } from '../notices.ts';
import { refuseUnreadFormat } from '../unread.ts';
import { readSheets, type Sheet } from './sheets.ts';

export const WORKBOOK_EXTENSIONS = ['xlsx', 'xlsm', 'xls', 'ods'];

/** A table's text, from a file of its own or from one sheet of a workbook. */
export interface TableSource extends SourceFile {
  /** The names of the workbook's other sheets that hold numbers. */
  otherSheets: string[];
  notices: Finding[];
}

export function isWorkbook({ bytes, extension, members, text }: FileHead): boolean {
  const kind = binaryKind(bytes);
  if (kind !== 'zip') return kind === 'office';
  const isOffice = members.some((name) => /^(?:xl\/|docProps\/|\[Content_Types\])/.test(name));
  return isOffice || text.includes('opendocument.spreadsheet') || WORKBOOK_EXTENSIONS.includes(extension);
}

/** A workbook's sheet as tab-separated text with a line for each row. Any other file is left as it is. */
export function tableSource(source: SourceFile, wanted?: string): TableSource {
  const head = fileHead(source);
  refuseUnreadFormat(head);
  if (!isWorkbook(head)) return { ...source, otherSheets: [], notices: [] };
  return sheetSource(source.name, readSheets(source), wanted);
}

export function sheetSource(file: string, sheets: Sheet[], wanted?: string): TableSource {
  const tables = sheetsWithTables(sheets);
  const sheet = wanted === undefined ? tables.at(0) : findSheet(sheets, wanted, file);
  if (!sheet) throw new InputError('no sheet of this workbook holds numbers.', { file });
  const otherSheets = tables.filter((other) => other !== sheet).map(({ name }) => name);
  const text = Papa.unparse(
    Array.from(sheet.rows, (row = []) => Array.from(row, (cell = '') => cell)),
    { delimiter: '\t', newline: '\n' },
  );
  const isGuess = wanted === undefined && otherSheets.length > 0;
  return {
    name: sheets.length > 1 ? `${file}, sheet "${sheet.name}"` : file,
    bytes: new TextEncoder().encode(`${text}\n`),
    otherSheets,
    notices: isGuess
      ? [
          notice(
            'import-assumed',
            `read sheet "${sheet.name}", and not ${quotedNames(otherSheets)}.`,
            { file },
            { text: 'Another can be chosen.', flag: '--sheet' },
          ),
        ]
      : [],
  };
}

function quotedNames(names: string[]): string {
  return names.map((name) => `"${name}"`).join(', ');
}

/** Passes over hidden and empty sheets, and over a cover sheet with a number here and there. */
export function sheetsWithTables(sheets: Sheet[]): Sheet[] {
  const hasRows = ({ rows }: Sheet, count: number, numbers: number): boolean =>
    rows.filter((row = []) => row.filter((cell = '') => /^[-+.]?\d/.test(cell)).length >= numbers).length >= count;
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const tables = visible.filter((sheet) => hasRows(sheet, 2, 2));
  return tables.length > 0 ? tables : visible.filter((sheet) => hasRows(sheet, 1, 1));
}

function findSheet(sheets: Sheet[], wanted: string, file: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ??
    sheets.find((_, index) => String(index + 1) === wanted);
  if (sheet) return sheet;
  const names = quotedNames(sheets.map(({ name }) => name));
  throw new InputError(`there is no sheet called "${wanted}". The sheets are ${names}.`, { file });
}
