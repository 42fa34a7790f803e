//! What the tour says. No word or symbol is used before the part that explains it.

use crate::{Exercise, exercises};

pub struct Chapter {
    pub title: &'static str,
    pub parts: &'static [Part],
}

pub struct Part {
    pub paragraphs: &'static [&'static str],
    pub task: &'static str,
    pub hint: &'static str,
    /// What to say once the task is done.
    pub moral: &'static str,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub enum Kind {
    Gaps(fn() -> Option<Exercise>),
    /// Gaps, with a clock beside each sum.
    Clocks(fn() -> Option<Exercise>),
    ChooseColluder,
    CountKeys,
    CopyDataset,
}

pub const CHAPTERS: [Chapter; 7] = [
    Chapter {
        title: "A late worker",
        parts: &[Part {
            paragraphs: &[
                "A server learns from three datasets, D1, D2 and D3. Each gives one number, its gradient: W1, W2 and W3. The server wants their sum.",
                "Three workers hold two datasets each. Each sends one message X, a mix of its two gradients. Worker 3 is late.",
                "In the table, a row says how much of each gradient a message has.",
            ],
            task: "Multiply X1 and X2 by weights so that they add up to W1 + W2 + W3. Type each weight into its “?”.",
            hint: "Only X1 has any W1, and it has half of one. Only X2 has any W3.",
            moral: "Any two of the three messages give the sum in this way. That is why each dataset is held twice.",
            kind: Kind::Gaps(exercises::late_worker),
        }],
    },
    Chapter {
        title: "A mask",
        parts: &[
            Part {
                paragraphs: &[
                    "If a worker sends X1 = W1, the server simply reads its gradient. So the worker adds a key N1, a random number that the server does not know. What is added is called a mask.",
                    "Numbers now go round as on a clock with 11 hours, 0 to 10. So 9 + 4 = 13 is 2 again, written 13 ≡ 2. This is counting “mod q”, here with q = 11.",
                ],
                task: "The server sees X1 = W1 + N1 ≡ 3. Which key gives 3 if the gradient is 9? Which if it is 6?",
                hint: "Start at the gradient, and count the steps round the clock to 3.",
                moral: "For every gradient, exactly one key gives 3, and all keys are equally likely. So the message could hide any gradient.",
                kind: Kind::Clocks(exercises::any_gradient),
            },
            Part {
                paragraphs: &[
                    "The server must still get the sum. So a second worker is given the same key, and adds a multiple of it to W2.",
                    "The table has a column for the key too. We still count mod 11.",
                ],
                task: "How many N1 must X2 have, so that the key is gone from the total?",
                hint: "The column of N1 must add up to 0, and on this clock 11 is 0.",
                moral: "10 ≡ −1, so the masks cancel. Each message alone shows nothing, and together they show only the sum. Fractions work too: 2 × 6 ≡ 1, so here 1/2 is 6. Next we leave 11 for a clock so large that numbers act as usual.",
                kind: Kind::Gaps(exercises::cancelling_mask),
            },
        ],
    },
    Chapter {
        title: "F: who can send what",
        parts: &[
            Part {
                paragraphs: &[
                    "How are such messages found? Leave the keys aside. Two relays stand between the workers and the server, and send Y1 and Y2. A relay “holds” what its workers hold.",
                    "Y1 and Y2 are mixes of the rows of a matrix F. Its top row Σ is the sum. Its lower row V1 is virtual: nobody wants it, so we may fill it as we like.",
                    "We pick the weights first, as the matrix S1: Y1 = Σ + V1, and Y2 = Σ + 2·V1.",
                ],
                task: "Relay 2 lacks D1, so Y2 must have no W1. Fill in F so that 1·1 + 2·? = 0, in ordinary numbers.",
                hint: "Twice the entry must be −1. You can type a fraction, such as 3/4.",
                moral: "Relay 2 can now send Y2, and the server gets Σ back as 2 Y1 − Y2. Not every entry is solved for: both relays hold D2, so the entry under W2 is free, and we took 0.",
                kind: Kind::Gaps(exercises::virtual_entry),
            },
            Part {
                paragraphs: &[
                    "The paper behind this page does the same, twice as large. A real gradient is a long list, which it cuts into two pieces, so that senders can share the work. W(1,1) is the first piece of W1.",
                    "Σ1 adds the first pieces and Σ2 the second, and there are two virtual rows. Relay 2 sends two rows, Y2[1] and Y2[2]. It lacks D1, so each gives one equation.",
                ],
                task: "Fill in the first column of F so that both of relay 2's rows come to 0.",
                hint: "The sums say 2 + 3 V1 + V2 = 0 and 1 + 3 V1 + 2 V2 = 0. Take the first from the second.",
                moral: "That is the paper's own first column. A column has one equation for each row of a relay that lacks its dataset, and entries that no equation fixes are free.",
                kind: Kind::Gaps(exercises::first_column),
            },
        ],
    },
    Chapter {
        title: "B1: why the keys cancel",
        parts: &[Part {
            paragraphs: &[
                "Back to the two small relays, now with a key. We give N1 a column beside F.",
                "S1 mixes this column like the others, and so carries the key into both messages. Those masks are the matrix B1.",
                "The server undoes the mix with 2 Y1 − Y2. That gives back the row Σ, with whatever key we put on it.",
            ],
            task: "Fill in the key's column so that Y2 gets the mask 6 N1, and the server's result gets none.",
            hint: "The server gets the top row back as it is, so no key may stand there. Y2 has the lower row twice.",
            moral: "The key rides on the virtual row alone, and that entry is called M: here M = 3. Every message is masked, and when the server's weights remove the virtual row, they remove the key with it.",
            kind: Kind::Gaps(exercises::key_on_virtual_row),
        }],
    },
    Chapter {
        title: "B2: the same trick again",
        parts: &[
            Part {
                paragraphs: &[
                    "A relay must learn nothing from its own cluster of workers, called users. User (1,2) is relay 1's second user, and sends X(1,2).",
                    "The users play the same trick, with weights S2: X(1,1) = 2·Y1 + V2. The top row is the relay's message Y1. We now take M = 1, so its mask is N1. V2 is a new virtual row, solved as in chapter 3.",
                    "V2 has data too, so it gets a second key, N2. F2 lists the data of these two rows, and B2 their masks, before mixing.",
                ],
                task: "Find the weights by which relay 1 gets its message Y1, the wanted row.",
                hint: "Only X(1,1) has any W1, and only X(1,2) has any W2.",
                moral: "N2 cancels and N1 stays. The relay passes on a message that it cannot read.",
                kind: Kind::Gaps(exercises::relay_decodes),
            },
            Part {
                paragraphs: &[
                    "Could we save a key? Here the second row of B2 repeats the first, so both masks are multiples of N1.",
                    "A curious relay may use any weights that it likes.",
                ],
                task: "Relay 1 takes X(1,1) twice. Find the weight of X(1,2) that removes the key.",
                hint: "The first row brings 6 N1, and each X(1,2) brings 2.",
                moral: "The key is gone, and the relay reads a mix of gradients: a leak. The rows of B2 must be independent, which means that none is a mix of the others. The number of independent rows is called the rank.",
                kind: Kind::Gaps(exercises::repeated_mask),
            },
        ],
    },
    Chapter {
        title: "Collusion",
        parts: &[
            Part {
                paragraphs: &[
                    "Two relays have two users each, and there are two keys. No relay learns anything alone: the two masks that it sees are independent.",
                    "A user is given only its finished mask, called Z. It may collude, and hand that and its data to a relay. Up to T users of each cluster may do so, and here T = 1.",
                ],
                task: "You are relay 1. Choose a colluder, then find the weights that remove both keys.",
                hint: "Choose a user of relay 2. Its Z is taken away once, so add as much of each key as Z has.",
                moral: "With only two keys, any third mask is a mix of the relay's two. So the colluder's mask unmasks data that it never held.",
                kind: Kind::ChooseColluder,
            },
            Part {
                paragraphs: &[
                    "Relay 1 had three masks: two in its messages, and its colluder's. Three masks can be independent only with three keys.",
                    "So relay 2's users get a third key, N3, which cancels between them. In the same attack, N3 now stays.",
                ],
                task: "Count for a larger network. Relay 1 hears 4 users, and 2 of relay 2's users may hand it their masks. What is the least number of keys that stops it?",
                hint: "Count every mask that relay 1 could have, in messages and from colluders.",
                moral: "A leak is mended with one key for each independent mask that the attacker can have. Against the server, count one less: the masks that it gets must cancel, so the last follows from the others.",
                kind: Kind::CountKeys,
            },
        ],
    },
    Chapter {
        title: "The rates, and the size of the clock",
        parts: &[
            Part {
                paragraphs: &[
                    "What does it cost? The rate R1 is the length of a relay's message, as a share of one gradient.",
                    "Relays that hold the same dataset can share the work: its gradient is cut into pieces, and each sends only one piece's length.",
                ],
                task: "Copy datasets to relays until R1 = 1/3, with as few copies as you can.",
                hint: "The dataset with the fewest holders sets the rate. Copies of the others change nothing.",
                moral: "The scarcest dataset sets the rate. If s of its r holders may be late, the others carry one piece each, so the rate is 1/(r − s). Users share in the same way, at a rate R2.",
                kind: Kind::CopyDataset,
            },
            Part {
                paragraphs: &[
                    "One more cost is the size of q. The paper draws S1, S2 and the masks at random, from the numbers mod q. These q numbers are called the field.",
                    "A draw can be unlucky. If Y2 is only a multiple of Y1, the server cannot undo the mix. Here q = 5.",
                ],
                task: "Find the unlucky last entry of S1, with which Y1 + Y2 ≡ 0.",
                hint: "The first column comes to 5 ≡ 0 already. Make the second do so too.",
                moral: "One of the q values is unlucky. A design has such a risk for each set of late senders or colluders, so q must be large. Now see it all in the paper's example, and then try your own.",
                kind: Kind::Gaps(exercises::unlucky_draw),
            },
        ],
    },
];
