/**
 * Ties long work to a form's cancel button, progress bar, status line and error line. Starting work cancels the work
 * before it. `work({ signal, onProgress })` resolves with the text of the status line.
 */
export function jobRunner(form, input) {
  const { start, cancel } = form.elements;
  const [progress, status, error] = ['progress', '.status', '.error'].map((selector) => form.querySelector(selector));
  let current;
  cancel.addEventListener('click', () => current.abort());

  return async (work) => {
    current?.abort();
    const controller = (current = new AbortController());
    const { signal } = controller;
    const show = (statusText, errorText = '') => {
      status.textContent = statusText;
      error.textContent = errorText;
      input.ariaInvalid = errorText !== '';
    };
    show('Working…');
    progress.value = 0;
    cancel.disabled = false;
    try {
      const text = await work({ signal, onProgress: (fraction) => (progress.value = fraction) });
      signal.throwIfAborted();
      show(text);
      progress.value = 1;
    } catch (thrown) {
      if (controller !== current) return;
      if (signal.aborted) show('Cancelled.');
      else show('', thrown.message);
      progress.value = 0;
    }
    // A disabled button would take the keyboard's focus with it.
    if (document.activeElement === cancel) start.focus();
    cancel.disabled = true;
  };
}
