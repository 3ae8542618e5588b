drop schema memory.step cascade;
