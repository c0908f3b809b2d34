// Starts a run from an example, pasted text or a file.
import { call, runPath } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { keep, kept } from '../lib/kept.js';
import { notice, pageHead } from '../lib/parts.js';
import { editor } from './editor.js';

const MAX_BYTES = 10 * 1024 * 1024;

const EXAMPLES = [
  ['paper-stationary', 'Steady demand', 'Random demand and returns on one line'],
  ['paper-perturbed', 'Swinging demand', 'The mean changes every period'],
  ['spare-part', 'Spare part', 'Lumpy demand, and sales lost when short'],
  ['known-demand', 'Firm orders', 'Known demand, and a week of maintenance'],
];

// Kept between visits, so that a problem can be changed and run again.
const draft = { text: kept('problem', ''), study: true };

export function newRunPage() {
  const problem = editor(draft.text, (text) => keep('problem', (draft.text = text)));
  const error = h('div', { role: 'alert' });
  const start = h('button.button.primary', { type: 'submit' }, 'Start run');

  function load(text) {
    problem.setText(text);
    fill(error);
  }

  function refuse(message) {
    const [, line, cause] = message.match(/^problem:(\d+): (.*)$/s) ?? [];
    fill(error, notice('bad', line ? [h('b', `Line ${line}: `), cause] : message));
    if (line) problem.mark(Number(line));
  }

  async function loadExample(name) {
    load(await (await fetch(`assets/examples/${name}.yaml`)).text());
  }

  function loadSaved(bytes) {
    try {
      load(new TextDecoder({ 255: 'utf-16le', 254: 'utf-16be' }[bytes[0]], { fatal: true }).decode(bytes));
    } catch {
      refuse('This is not UTF-8 text. Save it as UTF-8.');
    }
  }

  async function upload({ target }) {
    const [file] = target.files;
    if (file?.size > MAX_BYTES) refuse('The file is larger than the limit of 10 MB.');
    else if (file) loadSaved(new Uint8Array(await file.arrayBuffer()));
    target.value = '';
  }

  async function submit(event) {
    event.preventDefault();
    start.disabled = true;
    const answer = await call(`runs?study=${draft.study}`, { method: 'POST', body: draft.text });
    start.disabled = false;
    if (answer.error) refuse(answer.error);
    else location.hash = `#/${runPath(answer.run)}`;
  }

  if (!draft.text) loadExample(EXAMPLES[0][0]).catch(() => refuse('The example cannot be loaded.'));
  return [
    pageHead('New run', 'Start from an example, or paste or upload a problem in YAML or JSON.'),
    h('div.examples', EXAMPLES.map(([name, title, summary]) =>
      h('button.card', { onclick: () => loadExample(name) }, h('b', title), h('small.muted', summary)))),
    h('form.card', { onsubmit: submit },
      problem,
      error,
      h('div.toolbar',
        start,
        h('label.button', 'Upload a file', h('input.unseen', { type: 'file', accept: '.yaml,.yml,.json,.txt', onchange: upload })),
        h('label',
          h('input', { type: 'checkbox', checked: draft.study, onchange: (event) => (draft.study = event.target.checked) }),
          ' Add the study, which compares the plan with perfect foresight'))),
  ];
}
