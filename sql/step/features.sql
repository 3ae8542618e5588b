-- One row of facts about the prepared tables. The templates read it to leave out work that would do nothing.
select exists (select 1 from memory.step.pooled_outflows) as pooled_outflows
