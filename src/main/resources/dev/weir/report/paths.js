// Draws the chosen demand's paths on the map, from the data-paths attribute that PathChooser wrote.
(() => {
  const COLOURS = ['#1f66b5', '#d9620f', '#23814a', '#8b4aa8', '#bd2b20', '#0e8f9b'];
  const chooser = document.querySelector('[data-paths]');
  if (!chooser) {
    return;
  }
  const plain = (value, digits = 6) => Number(value).toLocaleString('en-US', { maximumSignificantDigits: digits });
  const data = JSON.parse(chooser.dataset.paths);
  const nodes = data.nodes.map(([name, position]) => ({ name, position }));
  const demands = data.demands.map(([name, ends, rate, volume, paths]) => {
    const label = name === ends.replace(' → ', '->') ? ends : `${ends} (${name})`;
    const gets = plain(rate) + (volume === null ? '' : ` of ${plain(volume)}`);
    return { name, label, gets, paths: paths.sort(([one], [other]) => other - one) };
  });
  const field = chooser.querySelector('input');
  const svg = chooser.parentElement.querySelector('svg');
  const layer = svg.querySelector('.paths');
  const list = chooser.appendChild(document.createElement('div'));

  const addLine = (text, colour) => {
    const line = list.appendChild(document.createElement('div'));
    line.textContent = text;
    if (colour) {
      line.className = 'path';
      line.style.borderColor = colour;
    }
  };

  const draw = ([share, length, numbers], index) => {
    const passed = numbers.map(number => nodes[number]);
    const colour = COLOURS[index % COLOURS.length];
    const line = layer.appendChild(document.createElementNS(svg.namespaceURI, 'polyline'));
    line.setAttribute('points', passed.flatMap(node => node.position).join(' '));
    line.setAttribute('stroke', colour);
    // The largest share comes first, so that a thinner path on the same link lies on top.
    line.setAttribute('stroke-width', (3 + 6 * share) * 0.8 ** index + 1);
    addLine(`${plain(100 * share, 3)}%, length ${plain(length)}: ${passed.map(node => node.name).join(' → ')}`, colour);
  };

  const show = () => {
    const demand = demands.find(each => each.label === field.value || each.name === field.value);
    layer.replaceChildren();
    list.replaceChildren();
    svg.classList.toggle('chosen', demand !== undefined);
    if (demand) {
      addLine(`It gets ${demand.gets}${demand.paths.length ? ':' : '.'}`);
      demand.paths.forEach(draw);
    }
  };

  field.list.append(...demands.map(demand => demand.label).sort().map(label => new Option(label)));
  field.addEventListener('input', show);

  for (const table of document.querySelectorAll('table')) {
    const rows = table.rows[0].cells[0].textContent === 'Demand' ? [...table.rows].slice(1) : [];
    for (const cell of rows.map(row => row.cells[0])) {
      const demand = demands.find(each => each.name === cell.textContent);
      if (demand) {
        const button = Object.assign(document.createElement('button'), { textContent: demand.name });
        cell.replaceChildren(button);
        button.addEventListener('click', () => {
          field.value = demand.label;
          show();
          chooser.parentElement.scrollIntoView();
        });
      }
    }
  }
})();
