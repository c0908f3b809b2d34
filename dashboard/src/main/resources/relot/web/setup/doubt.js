// Asks what a sheet leaves open. The answers are settings, as [name, value].
import { fill, h } from '../lib/dom.js';
import { notice } from '../lib/parts.js';
import { field, select, withoutLine } from '../forms/controls.js';

const OTHER_UNIT = ' in …=';
const finished = ({ value }, rest) => (value.includes(OTHER_UNIT) ? value.replace(OTHER_UNIT, () => ` in ${rest}=`) : value + rest);
const isUnfinished = ({ value }) => value === '' || value.endsWith('=') || value.includes(OTHER_UNIT);

/** A master has no reading, so this browser's last answer about its column is offered first. */
const lastAnswer = (question) => localStorage.getItem(`answer ${question}`);

function asChoices({ text, answers }, index) {
  const choices = answers.map((answer) => {
    const rest = isUnfinished(answer) && h('input', { type: 'text', ariaLabel: answer.text, oninput: () => (pick.checked = true) });
    const pick = h('input', { type: 'radio', name: `question ${index}`, required: true });
    return { answer, pick, rest, element: h('div', h('label', pick, ' ', answer.text), ' ', rest) };
  });
  return { element: h('fieldset', h('legend', text), choices.map(({ element }) => element)), chosen: () => choices.find(({ pick }) => pick.checked) };
}

/** For a master's column, whose first answer is a guess. */
function asList({ text, answers }) {
  const list = select({}, answers.map((answer) => [answer.value, answer.text]), lastAnswer(text));
  return { element: field(text, list), chosen: () => ({ answer: answers[list.selectedIndex] }) };
}

export function refusal({ error, doubt }, settle) {
  if (!doubt) return h('div', { role: 'alert' }, notice('bad', withoutLine(error)));
  const isOfMaster = doubt.questions[0].answers.some(({ value }) => value.startsWith('#'));
  const questions = doubt.questions.map(isOfMaster ? asList : asChoices);

  const alert = h('div', { role: 'alert' }, notice('warn', doubt.finding, isOfMaster && ' Check what each column holds, since these are guesses.'));

  function submit(event) {
    event.preventDefault();
    const chosen = questions.map((question) => question.chosen());
    const open = chosen.find(({ rest }) => rest && !rest.value.trim());
    if (open) return open.rest.focus();
    const keys = chosen.map(({ answer }) => answer.value.split('=')[0]);
    const twice = isOfMaster && chosen.find((_, index) => keys.indexOf(keys[index]) !== index);
    if (twice) return fill(alert, notice('bad', `Two columns are set to “${twice.answer.text}”. Pass one of them over.`));
    if (isOfMaster) chosen.forEach(({ answer }, index) => localStorage.setItem(`answer ${doubt.questions[index].text}`, answer.value));
    return settle(chosen.map(({ answer, rest }) => [answer.setting, rest ? finished(answer, rest.value.trim()) : answer.value]));
  }

  const asked = questions.map(({ element }) => element);
  return h('form.doubt-form', { onsubmit: submit },
    alert,
    isOfMaster ? h('div.fields.columns', h('div', asked)) : asked,
    h('div', h('button.button.primary', 'Read it so')));
}

export const query = (settings) => new URLSearchParams(settings).toString();
