using System.CommandLine;
using System.Text.RegularExpressions;
using Routing;
using Routing.Benchmarks;

var data = new Option<string>("--data")
{
    Description = "The folder of public benchmark files.",
    Recursive = true,
    DefaultValueFactory = _ => "data",
};
var only = new Option<string>("--only")
{
    Description = "A pattern for the rows to run.",
    Recursive = true,
    DefaultValueFactory = _ => "",
};
var seconds = new Option<double?>("--seconds") { Description = "The time limit of each solve.", Recursive = true };
var threads = new Option<int?>("--threads") { Description = "The threads of each solve.", Recursive = true };
var seed = new Option<int>("--seed") { Recursive = true, DefaultValueFactory = _ => 1 };
var method = new Option<ProofMethod>("--method") { Description = "The exact method.", Recursive = true };
var server = new Option<string>("--server")
{
    Description = "A gateway without keys.",
    Recursive = true,
    DefaultValueFactory = _ => "http://127.0.0.1:8080",
};
var root = new RootCommand("Runs a benchmark and prints its tables in Markdown.")
{
    data,
    only,
    seconds,
    threads,
    seed,
    server,
    method,
};

(string Name, string Description, Action<Settings> Run)[] benchmarks =
[
    ("proofs", "The rows of the CVRP paper's table that it proved within 10 s.", settings =>
        TableBenchmark.Proofs(settings, quickOnly: true)
    ),
    ("all-proofs", "All 270 rows of that table.", settings => TableBenchmark.Proofs(settings, quickOnly: false)),
    ("heuristic", "The heuristic alone on all 270 rows.", TableBenchmark.Heuristic),
    ("large", "The X instances on one thread.", LargeBenchmark.Gaps),
    ("bounds", "The bounds of four X instances, after 120 s on two threads.", LargeBenchmark.Bounds),
    ("risk", "The search's speed on the X instances with and without CVaR.", LargeBenchmark.RiskSpeed),
    ("large-windows", "Six instances of 1,000 customers with time windows, on one thread.", EngineBenchmark.Windows),
    ("year", "The search's speed at 1,000 customers with a year of demand.", EngineBenchmark.Year),
    ("spread", "The chance of lateness at 1,000 customers, on 200 drawn days.", EngineBenchmark.Spread),
    ("fleets", "Six families of instances with real fleets, on one thread.", FleetBenchmark.Families),
    ("large-fleet", "5,000 orders with windows, for three types of vehicle.", FleetBenchmark.Large),
    ("traffic", "Each quarter of Bengaluru's trips, forecast from those before it.", TrafficBenchmark.Accuracy),
    ("traffic-speed", "The search's speed with and without factors by hour.", TrafficBenchmark.Speed),
    ("roads", "A matrix of 1,000 sites on the roads of Andorra.", RoadBenchmark.Matrix),
    ("routino", "Road distances beside those of Routino, which must be installed.", RoadBenchmark.Routino),
    ("scale", "Time to a first plan, and memory, from 100 to 10,000 customers.", LargeBenchmark.Scale),
    ("rivals", "Deterministic problems beside OR-Tools' routing solver and CP-SAT.", RivalBenchmark.Run),
    ("backtest", "A year of real days, each planned from those before, beside a rule of thumb.", BacktestBenchmark.Run),
    ("cash", "A tuned plan against the plan for average demand, on the NN5 series.", EvidenceBenchmark.CashMachines),
    ("data-driven", "Section 6.3 of the CVRP paper.", EvidenceBenchmark.DataDriven),
    ("twelve", "The instance of the paper on time windows, by both exact methods.", WindowBenchmark.Twelve),
    ("windows", "Dumas's TSPTW instances under noise.", WindowBenchmark.Noisy),
    ("solomon", "Three of Solomon's instances, planned on mean times and under noise.", WindowBenchmark.Solomon),
    ("solomon-proofs", "Proofs of 14 of Solomon's instances.", PricingBenchmark.Solomon),
    ("fleet-bounds", "Bounds on two instances with real fleets.", PricingBenchmark.Fleets),
    ("calendars", "The 50 problems of Table 4 of the paper on inventory routing.", CalendarBenchmark.Table),
    ("single-program", "Some of them beside the paper's single program in SCIP.", CalendarBenchmark.Rival),
    ("policies", "That paper's Table 2.", CalendarBenchmark.Policies),
    ("month", "111 retailers over 30 days, with the NN5 series as demand.", CalendarBenchmark.Month),
    ("thesis", "Rows of Tables 2.1 and 3.3 of the thesis on inventory.", StockBenchmark.Thesis),
    ("restaurant", "Each way to order, out of sample, on the yaz data.", StockBenchmark.Restaurant),
    ("stock-speed", "10,000 products, and a year's (s, S) policy.", StockBenchmark.Speed),
    ("ports", "The thesis's five ports, under each policy.", ContainerBenchmark.Run),
    ("forecast", "The time of a forecast, for 60 sites and for 1,000.", ForecastBenchmark.Run),
    ("simulation", "The time and memory of simulated days.", ThroughputBenchmark.Simulation),
    ("history", "The time and memory of reading a million rows.", ThroughputBenchmark.History),
    ("workbook", "The time and memory of reading a workbook of 800 shops and a year's orders.", WorkbookBenchmark.Run),
    ("broker", "Proofs in process and through the services at --server.", ServiceBenchmark.Broker),
    ("separation", "The share of those proofs that goes into separation.", ServiceBenchmark.ServiceTimes),
    ("shared-proof", "Proofs by one worker, two threads, and two master replicas at --server.", WorkerBenchmark.Proof),
    ("shared-search", "A search of 1,000 customers, likewise.", WorkerBenchmark.Search),
    ("page", "Opening and editing a plan of 1,000 stops, in Chromium on the page at --server.", PageBenchmark.Run),
    ("jobs", "200 small jobs from 20 clients, through the services at --server.", ServiceBenchmark.ManyJobs),
];
foreach (var (name, description, run) in benchmarks)
{
    var command = new Command(name, description);
    command.SetAction(parsed =>
        run(
            new(
                parsed.GetRequiredValue(data),
                new Regex(parsed.GetRequiredValue(only)),
                parsed.GetValue(seconds),
                parsed.GetValue(threads),
                parsed.GetValue(seed),
                new(parsed.GetRequiredValue(server)),
                parsed.GetValue(method)
            )
        )
    );
    root.Add(command);
}

return root.Parse(args).Invoke();
