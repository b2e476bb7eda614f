/** Makes a button copy what `textOf()` gives, and say for a moment whether it could. */
export function copyOnClick(button, textOf) {
  const label = button.textContent;
  let timer;
  button.ariaLive = 'polite';
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(textOf());
      button.textContent = 'Copied';
    } catch {
      button.textContent = 'Could not copy';
    }
    clearTimeout(timer);
    timer = setTimeout(() => (button.textContent = label), 1500);
  });
}
