// The files of one import, what the planner has said of them, and the API's reading of both.
import { useRef, useState } from '../components/preact.js';
import { post } from '../lib/api.js';
import { keepFiles, keptFiles } from '../lib/kept.js';
import { query } from './doubt.js';
import { blank, hasNews, keyOf, withAnswer, withLayouts } from './layouts.js';

/** @import { Layout, Table } from './layouts.js' */
/** @typedef {{ file: File, holds: string }} Chosen */
/**
 * @typedef {object} Said
 * @property {Chosen[]} files
 * @property {string[][]} settings Those of all the files, as the query takes them.
 * @property {Layout[]} layouts Those that the planner has changed or confirmed.
 * @property {Record<string, string>} units
 * @property {string[]} pending The keys of the layouts that have yet to be confirmed.
 * @property {boolean} [isExample] Then nothing is asked, and no reading is kept.
 */
/** @typedef {import('./findings.js').Findings & { error?: string, doubt?: { finding: string }, tables?: Table[], units?: Record<string, string> }} Preview */
/** @typedef {(preview: (Preview & { send: () => Promise<object> }) | null) => void} OnRead */

export const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;

const MOST_BYTES = 500 * 1024 * 1024;
const TOO_LARGE = 'The files are larger than the limit of 500 MB. Pack them as zip, or import a part at a time.';

/** @type {Said} */
const NOTHING = { files: [], settings: [], layouts: [], units: {}, pending: [] };

/** @param {Said} said @param {string[][]} more */
function send({ files, settings, layouts, units, isExample }, more) {
  const form = new FormData();
  for (const { file, holds } of files) form.append(holds, file);
  const sizes = Object.entries(units).map(([pack, size]) => [pack, size.trim().replace(',', '.') || '1']);
  if (layouts.length + sizes.length > 0)
    form.append('reading', new Blob([JSON.stringify({ layouts, units: Object.fromEntries(sizes) })]), 'reading');
  return post(`histories?${query([...settings, ['zone', zone], ['confirm', String(!isExample)], ...more])}`, form);
}

/** Without those of files that have been removed. @type {(layouts: Layout[], answer: Preview) => Layout[]} */
const shownOf = (layouts, { tables = [] }) =>
  layouts.filter((layout) => tables.some(({ reading }) => keyOf(reading) === keyOf(layout)));

/** @param {OnRead} onRead Gets what is to be imported once it is confirmed, and null until then. */
export function useFiles(onRead) {
  const [said, setSaid] = useState(NOTHING);
  const [preview, setPreview] = useState(/** @type {Preview | null} */ (null));
  const [isChanged, setChanged] = useState(false);
  const newest = useRef(NOTHING);
  const tables = preview?.tables ?? [];

  /** @param {Said} next */
  function say(next) {
    newest.current = next;
    setSaid(next);
    keepFiles('import files', next.files.length > 0 ? next : undefined);
    onRead(null);
  }

  /** @param {Said} next @param {Preview} answer */
  function show(next, answer) {
    say(next);
    setPreview(answer);
    if (!answer.error && !(answer.tables ?? []).some(({ reading }) => next.pending.includes(keyOf(reading))))
      onRead({ ...answer, send: () => send({ ...next, layouts: shownOf(next.layouts, answer) }, []) });
  }

  /** @param {Said} asked */
  async function read(asked) {
    const next = asked.files.length > 0 ? asked : NOTHING;
    say(next);
    setPreview(null);
    setChanged(false);
    if (next.files.length === 0) return;
    const isTooLarge = next.files.reduce((sum, { file }) => sum + file.size, 0) > MOST_BYTES;
    /** @type {Preview} */
    const answer = isTooLarge ? { error: TOO_LARGE } : await send(next, [['preview', 'true']]);
    if (next !== newest.current) return;
    const unseen = (answer.tables ?? []).filter((table) => !next.isExample && (!table.seen || hasNews(table)));
    show({ ...next, pending: [...next.pending, ...unseen.map(({ reading }) => keyOf(reading))] }, answer);
  }

  /** With the planner's changes, until the files have been read with them. @param {Table} table */
  const layoutOf = ({ reading }) =>
    (isChanged && said.layouts.find((layout) => keyOf(layout) === keyOf(reading))) || reading;

  /** @param {Partial<Said>} changes */
  function change(changes) {
    say({ ...said, layouts: withLayouts(said.layouts, tables.map(layoutOf)), ...changes });
    setChanged(true);
  }

  return {
    said,
    preview,
    isChanged,
    layoutOf,
    /** @param {Layout} layout */
    changeLayout: (layout) =>
      change({ layouts: withLayouts(said.layouts, withLayouts(tables.map(layoutOf), [layout])) }),
    /** @type {(pack: string, size: string) => void} */
    changeSize: (pack, size) => change({ units: { ...said.units, [pack]: size } }),
    /** @param {Layout} layout */
    detect: (layout) => read({ ...said, layouts: withLayouts(said.layouts, [blank(layout)]) }),
    forgetSettings: () => read({ ...said, settings: [] }),

    confirm() {
      const layouts = tables.map(layoutOf);
      const pending = said.pending.filter((key) => !layouts.some((layout) => keyOf(layout) === key));
      // Rows that were left out by a setting are in the layouts now.
      const settings = said.settings.filter(([name]) => preview?.error || name !== 'skip');
      const next = { ...said, layouts: withLayouts(said.layouts, layouts), pending, settings };
      // Files that share a layout were each detected alone, and might read otherwise under it.
      if (!preview || preview.error || isChanged || tables.some(({ files }) => files.length > 1)) read(next);
      else show(next, preview);
    },

    /** Each answer is a setting's name and value. @param {string[][]} answers */
    settle(answers) {
      let { settings, units } = said;
      let layout = preview?.error && tables.length === 1 ? layoutOf(tables[0]) : null;
      let layouts = said.layouts;
      for (const [name, value] of answers) {
        const answered = layout && withAnswer(layout, [name, value]);
        const equals = value.lastIndexOf('=');
        if (answered) {
          layout = answered;
          layouts = withLayouts(layouts, [answered]);
        } else if (name === 'units') units = { ...units, [value.slice(0, equals)]: value.slice(equals + 1) };
        else
          settings = [
            ...settings.filter(([other]) => other !== name || ['skip', 'columns'].includes(name)),
            [name, value],
          ];
      }
      read({ ...said, settings, units, layouts });
    },

    /** @param {File[]} added @param {boolean} [isExample] */
    add(added, isExample) {
      const others = said.files.filter(({ file }) => !added.some(({ name }) => name === file.name));
      // Leave to replace sales was given for other files.
      const settings = said.settings.filter(([name]) => name !== 'overlap');
      read({ ...said, files: [...others, ...added.map((file) => ({ file, holds: 'export' }))], settings, isExample });
    },

    /** @param {Chosen} chosen */
    remove: (chosen) => read({ ...said, files: said.files.filter((other) => other !== chosen) }),

    /** @param {Chosen} chosen @param {string} holds */
    hold(chosen, holds) {
      const own = tables.filter(({ files }) => files.includes(chosen.file.name));
      // A file under export is taken for what it seems to be, unless its reading says that it holds sales.
      const asSales = own
        .filter(() => holds === 'export')
        .map(({ reading }) => blank({ ...reading, file: chosen.file.name }, 'sales'));
      read({
        ...said,
        files: said.files.map((each) => (each === chosen ? { ...each, holds } : each)),
        layouts: [...said.layouts.filter(({ file }) => file !== chosen.file.name), ...asSales],
      });
    },

    async resume() {
      const begun = await keptFiles('import files');
      if (begun && newest.current === NOTHING) read({ ...NOTHING, ...begun });
    },
  };
}
