using System.Diagnostics;
using System.Globalization;
using Ssos.Fuzz;

// Mutates sample files of every dialect, and loads each mutant. Only a specification or a located error may come of it.
if (args.Length < 3 || !int.TryParse(args[0], CultureInfo.InvariantCulture, out int seconds)
    || !int.TryParse(args[1], CultureInfo.InvariantCulture, out int seed))
{
    Console.Error.WriteLine("usage: dotnet run -c Release --project tools/fuzz -- SECONDS SEED FOLDER...");
    return 2;
}

List<Sample[]> dialects = [.. Sample.In(args[2..]).GroupBy(sample => sample.Extension).Select(group => group.ToArray())];
if (dialects.Count == 0)
{
    Console.Error.WriteLine("There are no sample files in those folders.");
    return 2;
}

var random = new Random(seed);
var mutator = new Mutator(random);
var trials = new Trials(Directory.CreateTempSubdirectory("ssos-fuzz-").FullName);
for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < seconds;)
{
    Sample[] samples = dialects[random.Next(dialects.Count)];
    Sample sample = samples[random.Next(samples.Length)];
    trials.Run(sample, mutator.Mutate(sample, samples[random.Next(samples.Length)]));
}

trials.Summarise();
return trials.Faults == 0 ? 0 : 1;
