// Draws each canvas from its data-chart attribute, which LineChart or Histogram wrote.
(() => {
  const COLOURS = ['#1f66b5', '#d9620f', '#23814a', '#8b4aa8', '#bd2b20', '#0e8f9b', '#8a6a2f', '#d0569b'];

  // A name keeps its colour through all the charts of a page.
  const names = [];
  const colourOf = name => {
    if (!names.includes(name)) {
      names.push(name);
    }
    return COLOURS[names.indexOf(name) % COLOURS.length];
  };

  const plain = value => {
    const size = Math.abs(value);
    const rounded = Number(value.toPrecision(8));
    return size !== 0 && (size < 1e-3 || size >= 1e7)
      ? rounded.toExponential().replace('e+', 'e')
      : rounded.toLocaleString('en-US', { maximumFractionDigits: 12 });
  };

  // Whole powers of ten, where there are enough of them: the default ticks crowd each other.
  const decades = scale => {
    const low = Math.ceil(Math.log10(scale.min) - 1e-9);
    const high = Math.floor(Math.log10(scale.max) + 1e-9);
    if (high > low) {
      scale.ticks = [];
      for (let power = low; power <= high; power += Math.ceil((high - low) / 8)) {
        scale.ticks.push({ value: Number('1e' + power) });
      }
    }
  };

  const axis = (title, log) => ({
    type: log ? 'logarithmic' : 'linear',
    title: { display: true, text: title },
    grid: { color: '#eceef2' },
    ticks: { callback: plain, maxRotation: 0, maxTicksLimit: 10 },
    afterBuildTicks: log ? decades : undefined,
  });

  // Where the points have names, ticks stand on some of them.
  const xAxis = chart => {
    const places = Object.keys(chart.names).map(Number);
    const every = Math.ceil(places.length / 6);
    const named = {
      afterBuildTicks: scale => {
        scale.ticks = places.filter((place, index) => index % every === 0).map(value => ({ value }));
      },
      ticks: { callback: place => chart.names[place], maxRotation: 0 },
    };
    return { ...axis(chart.x, chart.logX), bounds: 'data', ...(places.length > 0 ? named : {}) };
  };

  const lines = chart => ({
    type: 'scatter',
    data: {
      datasets: chart.series.map(series => ({
        label: series.name,
        data: series.points.map(([x, y]) => ({ x, y })),
        showLine: true,
        borderColor: colourOf(series.name),
        backgroundColor: colourOf(series.name),
        borderWidth: series.dashed ? 1.5 : 2,
        borderDash: series.dashed ? [6, 4] : [],
        pointRadius: series.points.length === 1 ? 3 : 0,
      })),
    },
    options: {
      interaction: { mode: 'nearest', intersect: false },
      scales: { x: xAxis(chart), y: axis(chart.y, chart.logY) },
      plugins: {
        legend: { position: 'bottom', labels: { boxHeight: 0, boxWidth: 24 } },
        tooltip: {
          callbacks: {
            label: at =>
              `${at.dataset.label}: ${plain(at.parsed.y)} at ${chart.names[at.parsed.x] ?? plain(at.parsed.x)}`,
          },
        },
      },
    },
  });

  const bars = chart => ({
    type: 'bar',
    data: { labels: chart.labels, datasets: [{ data: chart.counts, backgroundColor: chart.colours }] },
    options: {
      scales: {
        x: { title: { display: true, text: chart.x }, grid: { display: false }, ticks: { autoSkip: false } },
        y: { ...axis(chart.y, false), ticks: { precision: 0, callback: plain } },
      },
      plugins: { legend: { display: false } },
    },
  });

  Chart.defaults.animation = false;
  Chart.defaults.maintainAspectRatio = false;
  Chart.defaults.color = '#596475';
  Chart.defaults.font.family = 'system-ui, sans-serif';
  for (const canvas of document.querySelectorAll('canvas[data-chart]')) {
    const chart = JSON.parse(canvas.dataset.chart);
    new Chart(canvas, chart.series ? lines(chart) : bars(chart));
  }
})();
