// These tests spend much of their time waiting for queues and leases, so more of them can run than there are cores.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]
