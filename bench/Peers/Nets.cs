namespace Ssos.Bench.Peers;

/// <summary>The benchmark's Petri nets. The first two are those of the Model Checking Contest.</summary>
internal static class Nets
{
    /// <summary>Four cells of a production line; the middle two work in step. The size is the number of cards in each.</summary>
    public static Sources Kanban(int cards)
    {
        var net = new PetriNet(cards);
        foreach (char cell in "abcd")
        {
            net.Place($"free{cell}", cards);
            net.Place($"busy{cell}");
            net.Place($"redo{cell}");
            net.Place($"good{cell}");
            net.Move($"busy{cell}", $"good{cell}");
            net.Move($"busy{cell}", $"redo{cell}");
            net.Move($"redo{cell}", $"busy{cell}");
        }

        net.Move("freea", "busya");
        net.Move("gooda freeb freec", "freea busyb busyc");
        net.Move("goodb goodc freed", "freeb freec busyd");
        net.Move("goodd", "freed");
        return net.Write();
    }

    /// <summary>Diners who take their two forks in either order.</summary>
    public static Sources Philosophers(int seats)
    {
        var net = new PetriNet(1);
        for (int seat = 0; seat < seats; seat++)
        {
            (string near, string far) = ($"fork{seat}", $"fork{(seat + 1) % seats}");
            net.Place(near, 1);
            net.Place($"idle{seat}", 1);
            net.Place($"dines{seat}");
            foreach ((string holds, string first, string second) in new[] { ($"near{seat}", near, far), ($"far{seat}", far, near) })
            {
                net.Place(holds);
                net.Move($"idle{seat} {first}", holds);
                net.Move($"{holds} {second}", $"dines{seat}");
            }

            net.Move($"dines{seat}", $"idle{seat} {near} {far}");
        }

        return net.Write();
    }

    /// <summary>Two trains on a ring of track, each section with a signal: many places and rules, and few steps from each state.</summary>
    public static Sources Railway(int sections)
    {
        var net = new PetriNet(1);
        for (int section = 0; section < sections; section++)
        {
            int next = (section + 1) % sections;
            int trains = section < 2 ? 1 : 0;
            net.Place($"train{section}", trains);
            net.Place($"clear{section}", 1 - trains);
            net.Move($"train{section} clear{next}", $"clear{section} train{next}");
        }

        return net.Write();
    }
}
