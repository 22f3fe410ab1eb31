/** What is too small, out of sight or overlapped. Runs in the page. */
export function layoutFaults() {
  const faults = [];
  const floor = Math.min(innerHeight, document.querySelector('#tour:not([hidden])')?.offsetTop ?? Infinity);
  const check = (name, element, height, least, within) => {
    const { top, bottom, left, right } = element.getBoundingClientRect();
    const room = element.closest(within).getBoundingClientRect();
    if (height < least) faults.push(`${name} is ${height} px high`);
    const beyond = [-top, bottom - Math.min(floor, room.bottom), room.left - left, right - room.right];
    if (Math.max(...beyond) > 1) faults.push(`${name} is cut off`);
  };
  for (const pane of document.querySelectorAll(
    document.querySelector('.air') ? '.air' : '.pane:not([hidden])',
  ))
    check('A scene', pane, pane.clientHeight, 170, 'main');
  for (const label of document.querySelectorAll('.pane:not([hidden]) .labels span'))
    if (label.checkVisibility()) check(label.textContent, label, 0, 0, '.pane');
  for (const drawing of document.querySelectorAll('.drawing > svg')) {
    const [from, to] = drawing.scale?.('y').range ?? [drawing.clientHeight, 0];
    check(drawing.ariaLabel, drawing, from - to, 80, '#view');
  }
  // A figure stays in sight, on one line with its error.
  for (const cell of document.querySelectorAll('#view td')) {
    const text = new Range();
    text.selectNodeContents(cell);
    const isWhole = text.getClientRects().length <= 1 && cell.getBoundingClientRect().right <= innerWidth;
    if (innerWidth > 900 && !isWhole) faults.push(`${cell.textContent} is broken`);
  }
  const boxes = [...document.querySelectorAll('#stage :is(button, .segmented, .source, .receiver)')]
    .filter((element) => element.checkVisibility() && !element.matches('.antenna, .segmented *'))
    .map((element) => ({ name: element.textContent, box: element.getBoundingClientRect() }));
  for (const [n, { name, box: a }] of boxes.entries())
    for (const { name: other, box: b } of boxes.slice(0, n))
      if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
        faults.push(`${name} overlaps ${other}`);
  if (document.documentElement.scrollWidth > innerWidth) faults.push('The page is too wide');
  return faults;
}
