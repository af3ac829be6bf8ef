// The sections that list runs. Each gives its content, or nothing if it has none.

const OPEN_CAUSES = 5;

function runDisclosure(selector, run, open) {
  const summary = [
    statusTag(run), element("strong", run.name), faint(`${run.sim}, seed ${run.seed}`),
    rulingTag(run), run.cause && element("span.gist.mono", run.cause.message)
  ];
  return disclosure(selector, summary, () => runBody(run), open);
}

// The run that shows the cause soonest comes first, unless another one has been shrunk.
function causeCard(failures, index) {
  const shrunk = (run) => Boolean(run.files?.reproducer);
  const whole = (run) => !run.unlisted.length;
  failures.sort(
    (a, b) => shrunk(b) - shrunk(a) || whole(b) - whole(a) || a.cause?.time_ps - b.cause?.time_ps);
  const [{chip, cause}] = failures;
  const scenarios = distinct(failures.map((run) => run.name)).length;
  return element(
    "article.card.cause",
    element(
      "div.row", element("h3", `${chip} ${cause?.rule ?? "no finding"}`),
      tag("bad", plural(failures.length, "run")),
      faint(`${plural(scenarios, "scenario")}, on ${
        distinct(failures.map((run) => run.sim)).join(", ")}`)),
    pagedList(
      "div.failures", failures, 4,
      (run, i) => runDisclosure("details", run, i === 0 && index < OPEN_CAUSES)));
}

function failuresSection(view) {
  const causes =
    groupBy(view.runs.filter((run) => !run.passed), (run) => `${run.chip} ${run.cause?.rule}`);
  const commonestFirst = [...causes.values()].sort((a, b) => b.length - a.length);
  return causes.size && pagedList("div", commonestFirst, 20, causeCard);
}

// A replay that failed is among the failures.
function replaySection(view) {
  const replays = view.runs.filter((run) => run.capture && run.passed);
  return replays.length &&
    pagedList("div", replays, 10, (run, i) => runDisclosure("details.card", run, i === 0));
}

// For each rule that fired with this severity: in how many runs, and an example.
function ruleTable(view, severity) {
  const fired = view.runs.flatMap(
    (run) => run.allFindings.filter((finding) => finding.severity === severity)
               .map((finding) => ({run, finding})));
  const rules = groupBy(fired, ({run, finding}) => `${run.chip} ${finding.rule}`);
  const cells = (firings) => {
    const {run, finding} = firings.find((each) => each.finding.message) ?? firings[0];
    return [
      element("span.mono", finding.rule), number(new Set(firings.map((each) => each.run)).size),
      [runLink(run), element("p.message.faint", finding.message)]
    ];
  };
  return rules.size &&
    element("div.card", table(["Rule", "Runs", "Example"], [...rules.values()], cells, 10));
}

const warningsSection = (view) => ruleTable(view, "warning");
const waivedSection = (view) => ruleTable(view, "allowed");

function verdictCell(seeds) {
  if (!seeds.length) return "";
  const failed = seeds.filter((run) => !run.passed);
  const warned = seeds.find((run) => run.warned);
  const first = failed[0] ?? warned ?? seeds[0];
  const [tone, mark] = failed.length ? ["bad", "✗"] : warned ? ["warn", "!"] : ["good", "✓"];
  const count =
    failed.length ? `${number(failed.length)} of ${number(seeds.length)}` : number(seeds.length);
  const text = `${mark} ${seeds.length > 1 ? `${count} ` : ""}${first.status}`;
  const cell = button(`button.tag.${tone}`, text, () => showRun(first, seeds));
  cell.ariaLabel = `${visible(first.name)} on ${first.sim}: ${text.slice(2)}${
    first.warned ? ", with warnings" : ""}`;
  return cell;
}

function scenariosSection(view) {
  const sims = distinct(view.runs.map((run) => run.sim));
  const passed = (group) => group.every((run) => run.passed);
  const groups =
    [...groupBy(view.runs, (run) => run.name).values()].sort((a, b) => passed(a) - passed(b));
  const cells = (group) => [
    [group[0].name, " ", rulingTag(group[0])],
    ...sims.map((sim) => verdictCell(group.filter((run) => run.sim === sim))),
    number(sum(group, (run) => run.checks)),
  ];
  return groups.length &&
    element("div.card", table(["Scenario", ...sims, "Checks"], groups, cells, 25));
}

// Each different picture once.
function picturesSection(view) {
  const kindOf = (run) => (run.inlined.digits ? "digits" : "lcd");
  const lit = view.runs.filter((run) => run.inlined[kindOf(run)] && run.glass?.dark_pixels);
  const alike = [...groupBy(lit, (run) => run.inlined[kindOf(run)]).values()];
  return alike.length &&
    pagedList(
           "div.gallery", alike, 15,
           ([run, ...others]) => element(
             "figure", button("button", image(run, kindOf(run)), () => showRun(run)),
             element(
               "figcaption", runLink(run, run.name),
               others.length && ` +${number(others.length)}`)));
}
