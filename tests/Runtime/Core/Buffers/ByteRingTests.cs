using Edge.Algorithms.Numerics;
using Edge.Runtime.Core;

namespace Edge.Tests.Runtime.Buffers;

public class ByteRingTests
{
    [Fact]
    public void It_behaves_like_a_queue_and_counts_what_it_refuses()
    {
        var (ring, queue, random, refused) = (new ByteRing(256), new Queue<byte[]>(), new SeededRandom(1), 0);
        for (var i = 0; i < 50_000; i++)
        {
            if (random.Chance(0.55))
            {
                byte[] entry = [.. Enumerable.Range(0, random.Index(120)).Select(_ => (byte)random.Index(256))];
                if (ring.TryWrite(entry.AsSpan(0, entry.Length / 2), entry.AsSpan(entry.Length / 2)))
                {
                    queue.Enqueue(entry);
                    continue;
                }

                refused++;
                Assert.NotEmpty(queue);
            }
            else if (ring.TryPeek(out var entry))
            {
                Assert.Equal(queue.Dequeue(), entry);
                ring.Release();
            }
            else
            {
                Assert.Empty(queue);
            }
        }

        Assert.InRange(refused, 1000, 25_000);
        Assert.Equal(refused, ring.Refused);
    }

    [Fact]
    public void Entries_cross_between_two_threads_whole_and_in_order()
    {
        const int Count = 200_000;
        var ring = new ByteRing(1 << 16);
        var writer = new Thread(() =>
        {
            for (var i = 0; i < Count; i += ring.TryWrite(BitConverter.GetBytes(i), new byte[i % 23]) ? 1 : Yield())
            {
            }
        })
        { IsBackground = true };
        writer.Start();

        for (var i = 0; i < Count; i++)
        {
            ReadOnlySpan<byte> entry;
            while (!ring.TryPeek(out entry))
            {
                Yield();
            }

            Assert.True(BitConverter.ToInt32(entry) == i && entry.Length == 4 + i % 23);
            ring.Release();
        }

        static int Yield()
        {
            Thread.Yield();
            return 0;
        }
    }

    [Fact]
    public void Packets_that_do_not_fit_a_cycle_wait_for_the_next()
    {
        var (ring, batch, seen) = (new PacketRing(4096), new PacketBatch(100), new List<(byte, long)>());
        for (byte i = 0; i < 20; i++)
        {
            ring.TryWrite(new Packet(Port.Can, i, 1000 * i, new byte[13]));
        }

        for (var cycle = 1; cycle <= 5; cycle++)
        {
            batch.Begin(cycle * 20_000_000);
            ring.DrainInto(batch);
            foreach (var packet in batch)
            {
                seen.Add((packet.Channel, packet.TimeNs));
            }
        }

        Assert.Equal(Enumerable.Range(0, 20).Select(i => ((byte)i, 1000L * i)), seen);
    }
}
