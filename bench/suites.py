"""The benchmarks of commands that read and write files."""

from labs import rows, training
from measure import peakstream, run, script

MODELS = ["partial-pooling", "anchored"]


def help_time(labs, meter, table):
    (cost,) = meter.costs(peakstream("--help"))
    table.within_seconds("--help", cost, 0.5)


def train(labs, meter, table):
    lab = labs.history(1)
    size = f"{rows(lab / 'history.csv'):,} rows"
    baseline, *ours = meter.costs(
        script("ridge_baseline.py", lab / "history.csv", labs.out / "ridge.npz"),
        *[training(lab, model, labs.out / "trained.bundle") for model in MODELS],
    )
    table.baseline(f"baseline: pandas and scikit-learn's ridge, {size}", baseline)
    for model, cost in zip(MODELS, ours):
        table.within_times(f"train {model}, {size}", cost, baseline, 3)


def train_large(labs, meter, table):
    lab = labs.history(3)
    size = f"{rows(lab / 'history.csv'):,} rows"
    for model in MODELS:
        (cost,) = meter.costs(training(lab, model, labs.out / "trained.bundle", heap="2g"))
        table.within_seconds(f"train {model}, {size}, 2 GB heap", cost, 60)


def assign(labs, meter, table):
    """Both sides score with the same exported model, so they must reach the same decisions."""
    lab, out = labs.candidates(), labs.out
    run(peakstream("model", "export", labs.bundle(1000, "partial-pooling"), "--out", out / "npz"))
    model, bundle = out / "npz" / "stage1_coeff_summaries_posterior.npz", out / "published.bundle"
    run(peakstream("model", "import", model, "--library", lab / "library.csv", "--out", bundle))
    size = f"{rows(lab / 'peaks.csv'):,} candidates"
    baseline, mixture, posterior = meter.costs(
        script("assign_baseline.py", model, lab, out / "baseline"),
        assignment(bundle, lab, out / "mixture_model", "--method", "mixture_model"),
        assignment(bundle, lab, out / "posterior", "--method", "posterior"),
    )
    run(script("same_decisions.py", out / "baseline", out / "mixture_model"))
    table.baseline(f"baseline: the published method in pandas, {size}", baseline)
    table.faster("assign mixture_model, to the same decisions", mixture, baseline, 4)
    table.within_times("assign posterior, against our mixture_model", posterior, mixture, 2)


def irt(labs, meter, table):
    lab = labs.matches()
    size = f"{rows(lab / 'psms.csv'):,} matches"
    tables = ["--psms", lab / "psms.csv", "--irt-table", lab / "irt.csv"]
    (cost,) = meter.costs(peakstream("irt", *tables, "--out", labs.out / "errors.csv", heap="1g"))
    table.within_seconds(f"irt --irt-table, {size}, 1 GB heap", cost, 20)


def scale_tasks(labs, meter, table):
    bundle = labs.bundle(1000, "anchored")
    sizes = [(f"{tasks:,} tasks", bundle, labs.peaks(1000, 1, tasks)) for tasks in (200, 2000)]
    scale_assignment(labs, meter, table, sizes)


def scale_compounds(labs, meter, table):
    sizes = [
        (f"{count // labs.shrink:,} compounds", labs.bundle(count, "anchored"), labs.peaks(count, 1, 200))
        for count in (1000, 10_000)
    ]
    scale_assignment(labs, meter, table, sizes)


def scale_history(labs, meter, table):
    both = [labs.history(1), labs.history(10)]
    sizes = [f"{rows(lab / 'history.csv'):,} rows" for lab in both]
    for model in MODELS:
        usual, large = meter.costs(*[training(lab, model, labs.out / "trained.bundle") for lab in both])
        table.baseline(f"baseline: train {model}, {sizes[0]}", usual)
        table.growth(f"train {model}, {sizes[1]}", large, usual, 10)


def scale_assignment(labs, meter, table, sizes):
    names = [f"assign a set of {size}, {rows(lab / 'peaks.csv'):,} peaks" for size, _, lab in sizes]
    usual, large = meter.costs(*[assignment(bundle, lab, labs.out / "scaled") for _, bundle, lab in sizes])
    table.baseline(f"baseline: {names[0]}", usual)
    table.growth(names[1], large, usual, 10)


def assignment(bundle, lab, out, *options):
    tables = ["--tasks", lab / "tasks.csv", "--peaks", lab / "peaks.csv"]
    return peakstream("assign", "--bundle", bundle, *tables, *options, "--out", out)
