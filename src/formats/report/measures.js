// Timing slack and coverage. They are taken over all runs, so only the chip and the search narrow
// them.

function chipCard(chip, summary, build, open) {
  return disclosure("details.card", [element("h3", chip), summary], build, open);
}

function slackTone({slack_ps, severity}) {
  return slack_ps >= 0 ? "good" : toneOf(severity || "error");
}

function slackCells(limit) {
  const {worst, provoked, required_ps} = limit;
  const cells = [[element("span.mono", limit.rule), " ", faint(limit.case)], duration(required_ps)];
  const broken = provoked && runLink(runs[provoked.run], duration(provoked.slack_ps));
  if (!worst) return [...cells, "", "", "", broken];
  const tone = slackTone(worst);
  const remark =
    worst.slack_ps === 0 ? "at the limit" : worst.slack_ps < 0 && (worst.severity || "broken");
  return [
    ...cells, duration(required_ps + worst.slack_ps),
    [tag(tone, `${worst.slack_ps > 0 ? "+" : ""}${duration(worst.slack_ps)}`), " ", faint(remark)],
    [runLink(runs[worst.run]), " ", faint("at ", duration(worst.time_ps))], broken
  ];
}

function timingSection(view) {
  const slackOf = (limit) => limit.worst?.slack_ps ?? Number.MAX_VALUE;
  const limits =
    data.slack.filter((limit) => view.matches(limit.chip, `${limit.rule} ${limit.case}`));
  const chips = groupBy(limits, (limit) => limit.chip);
  const headings = ["Limit", "Required", "Measured", "Worst slack", "In", "Broken on purpose"];
  return [...chips].map(([chip, own]) => {
    own.sort((a, b) => slackOf(a) - slackOf(b));
    const [{worst, rule}] = own;
    const summary = [
      faint(plural(own.length, "limit")),
      worst && tag(slackTone(worst), `worst ${duration(worst.slack_ps)}: ${rule}`)
    ];
    const broken =
      own.some((limit) => limit.worst?.slack_ps < 0 && limit.worst.severity !== "allowed");
    return chipCard(
      chip, summary, () => table(headings, own, slackCells), chips.size === 1 || broken);
  });
}

function share(hit, total) {
  if (!total) return faint("nothing to cover");
  return element(
    "span.share", bar(hit === total ? "good" : "warn", hit / total), percent(hit, total), " ",
    faint(`${number(hit)} of ${number(total)}`));
}

// `points` are {name, hit, total, holes}, with each hole as text.
function coverageCard(view, chip, points, summary, open) {
  const found =
    points
      .map((point) => ({
             ...point,
             holes: point.holes.filter((hole) => view.matches(chip, `${point.name} ${hole}`))
           }))
      .filter((point) => point.holes.length || view.matches(chip, point.name))
      .sort((a, b) => (a.hit === a.total) - (b.hit === b.total));
  const cells = (point) =>
    [point.name, share(point.hit, point.total),
     pagedList("ul.holes", point.holes, 16, (hole) => element("li", hole))];
  return found.length &&
    chipCard(
           chip, summary, () => table(["Point", "Hit", "Holes"], found, cells),
           open || view.searching);
}

// In a run of a few scenarios most bins are holes, and listing them unasked would bury the rest.
const nearlyFull = (hit, total) => hit < total && hit >= 0.9 * total;

function coverageSection(view) {
  return Object.entries(data.coverage ?? {}).map(([chip, binsByPoint]) => {
    const points = Object.entries(binsByPoint).map(([name, bins]) => {
      const holes = Object.keys(bins).filter((bin) => !bins[bin]);
      const total = Object.keys(bins).length;
      return {name, hit: total - holes.length, total, holes};
    });
    const [hit, total] = [sum(points, (point) => point.hit), sum(points, (point) => point.total)];
    const summary = [share(hit, total), hit < total && tag("warn", plural(total - hit, "hole"))];
    return coverageCard(view, chip, points, summary, nearlyFull(hit, total));
  });
}

function rtlCoverageSection(view) {
  return Object.entries(data.rtl_coverage ?? {}).map(([chip, kinds]) => {
    const points =
      ["line", "toggle"]
        .filter((name) => kinds[name])
        .map((name) => ({
               ...kinds[name],
               name,
               holes:
                 (kinds[name].holes ?? []).map((hole) => `${hole.file}:${hole.line} ${hole.what}`),
             }));
    const summary =
      points.map((point) => element("span", faint(point.name), " ", share(point.hit, point.total)));
    return coverageCard(
      view, chip, points, summary, points.some((point) => nearlyFull(point.hit, point.total)));
  });
}
