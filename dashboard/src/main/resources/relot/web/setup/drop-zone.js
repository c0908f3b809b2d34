// Takes files from a dialogue, or dropped on it.
import { h } from '../lib/dom.js';

export function dropZone({ name, text, multiple }, take) {
  const input = h('input.unseen', {
    type: 'file',
    name,
    multiple,
    onchange() {
      if (input.files.length > 0) take([...input.files]);
      input.value = '';
    },
  });
  const zone = h('label.drop', {
    ondragover(event) {
      event.preventDefault();
      zone.classList.add('over');
    },
    ondragleave: () => zone.classList.remove('over'),
    ondrop(event) {
      event.preventDefault();
      zone.classList.remove('over');
      if (event.dataTransfer.files.length > 0) take([...event.dataTransfer.files]);
    },
  }, input, text);
  return zone;
}
