-- The groups' shares of the immigrants of 2014, in the 2014 paper's text on its Figure 9. "Other" is what the four leave.
select
    0.42 as hispanic,
    0.28 as asian,
    0.195 as white,
    0.09 as black,
    1 - hispanic - asian - white - black as other
