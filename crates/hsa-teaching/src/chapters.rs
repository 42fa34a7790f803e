//! What the tour says. No word or symbol is used before the part that explains it.
//! `$W1$` marks a symbol.

use crate::{Exercise, exercises};
use hsa_core::design::{ClusterId, Observer};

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
    /// Counting the keys against this attacker.
    CountKeys(Observer),
    ShrinkMessages,
    NameStuckDataset,
    CopyDataset,
    WidenSecrecyCut,
}

/// About how long the tour takes: its words at 150 a minute, and a minute and a half for each task.
pub fn minutes() -> usize {
    let parts = CHAPTERS.iter().flat_map(|chapter| chapter.parts);
    let texts =
        parts.clone().flat_map(|part| part.paragraphs.iter().chain([&part.task, &part.moral]));
    let words: usize = texts.map(|text| text.split(' ').count()).sum();
    (words / 150 + parts.count() * 3 / 2 + 2) / 5 * 5
}

pub const CHAPTERS: [Chapter; 7] = [
    Chapter {
        title: "Secret gradients, and a late worker",
        parts: &[
            Part {
                paragraphs: &[
                    "Hospitals train one model together, and keep their datasets private. Each dataset gives a gradient, a number that says how wrong the model is. A server needs only the sum of all gradients.",
                    "These users are too many for one server to hear, so each sends to a relay nearby, which passes one message on. Neither relays nor server are trusted.",
                    "In the picture, a blue square says that a dataset is held, or that its gradient is in a message.",
                ],
                task: "Say that dataset D1 is one patient's age, and its gradient $W1$ is that age minus the model's guess, 70. Relay 1 sees $W1$ = 12. How old is the patient?",
                hint: "The age is 12 more than the guess. Type it into the “?”.",
                moral: "A gradient betrays its data. So relays must learn nothing, and the server only the sum, even when some users are late. That is hierarchical secure aggregation.",
                kind: Kind::Gaps(exercises::betrayed_value),
            },
            Part {
                paragraphs: &[
                    "First the late ones, with no relays and no secrets. A user that sends straight to the server is called a worker.",
                    "Three workers hold two datasets each. Each sends one message $X$, a mix of its two gradients. Worker 3 is late.",
                    "In the sum below the picture, a row says how much of each gradient a message has.",
                ],
                task: "Multiply $X1$ and $X2$ by weights so that they add up to $W1$ + $W2$ + $W3$. Type each weight into its “?”.",
                hint: "Only $X1$ has any $W1$, and it has half of one. Only $X2$ has any $W3$.",
                moral: "Any two of the three messages give the sum in this way. That is why each dataset is held twice.",
                kind: Kind::Gaps(exercises::late_worker),
            },
        ],
    },
    Chapter {
        title: "A mask",
        parts: &[
            Part {
                paragraphs: &[
                    "If a worker sends $X1$ = $W1$, the server simply reads its gradient. So a trusted dealer gives the worker a key $N1$, a secret random number, to add. What is added is called a mask. In the picture, a key is an amber dot.",
                    "Numbers now go round as on a clock with 11 hours, 0 to 10. So 9 + 4 = 13 is 2 again, written 13 ≡ 2. This is counting “mod $q$”, here with $q$ = 11.",
                ],
                task: "The server sees $X1$ = $W1$ + $N1$ ≡ 3. Which key gives 3 if the gradient is 9? Which if it is 6?",
                hint: "Start at the gradient, and count the steps round the clock to 3.",
                moral: "For every gradient, exactly one key gives 3, and all keys are equally likely. So the message could hide any gradient.",
                kind: Kind::Clocks(exercises::any_gradient),
            },
            Part {
                paragraphs: &[
                    "The server must still get the sum. So a second worker is given the same key, and adds a multiple of it to $W2$.",
                    "The rows now have a column for the key too. We still count mod 11.",
                ],
                task: "How many $N1$ must $X2$ have, so that the key is gone from the total?",
                hint: "The column of $N1$ must add up to 0, and on this clock 11 is 0.",
                moral: "10 ≡ −1, so the masks cancel. Each message alone shows nothing, and together they show only the sum. Fractions work too: 2 × 6 ≡ 1, so here 1/2 is 6. Next we leave 11 for a clock so large that numbers act as usual.",
                kind: Kind::Gaps(exercises::cancelling_mask),
            },
        ],
    },
    Chapter {
        title: "$F$: who can send what",
        parts: &[
            Part {
                paragraphs: &[
                    "How are such messages found? Leave the keys aside, and bring back two relays, which send $Y1$ and $Y2$. A relay can pass on only what its users hold. A red square is one that its sender lacks.",
                    "$Y1$ and $Y2$ are mixes of the rows of a matrix $F$. Its top row $Σ$ is the sum. Alone, it would put every dataset in every message. So a virtual row $V1$ is added: nobody wants it, and we may fill it as we like.",
                    "We pick the weights first, as the matrix $S1$: $Y1$ = $Σ$ + $V1$, and $Y2$ = $Σ$ + 2·$V1$.",
                ],
                task: "Relay 2 lacks D1, so $Y2$ must have no $W1$. Fill in $F$ so that 1·1 + 2·? = 0, in ordinary numbers.",
                hint: "Twice the entry must be −1. You can type a fraction, such as 3/4.",
                moral: "Relay 2 can now send $Y2$, and the server gets $Σ$ back as 2 $Y1$ − $Y2$. Not every entry is solved for: both relays hold D2, so the entry under $W2$ is free, and we took 0.",
                kind: Kind::Gaps(exercises::virtual_entry),
            },
            Part {
                paragraphs: &[
                    "The paper behind this page does the same, twice as large. A real gradient is a long list, which it cuts into two pieces, so that senders can share the work. $W(1,1)$ is the first piece of $W1$.",
                    "$Σ1$ adds the first pieces and $Σ2$ the second, and there are two virtual rows. Relay 2 sends two rows, $Y2[1]$ and $Y2[2]$. It lacks D1, so each gives one equation.",
                ],
                task: "Fill in the first column of $F$ so that both of relay 2's rows come to 0.",
                hint: "The sums say 2 + 3 $V1$ + $V2$ = 0 and 1 + 3 $V1$ + 2 $V2$ = 0. Take the first from the second.",
                moral: "That is the paper's own first column. A column has one equation for each row of a relay that lacks its dataset, and entries that no equation fixes are free.",
                kind: Kind::Gaps(exercises::first_column),
            },
        ],
    },
    Chapter {
        title: "$B1$: why the keys cancel",
        parts: &[Part {
            paragraphs: &[
                "Back to the two small relays, now with a key. We give $N1$ a column beside $F$.",
                "$S1$ mixes this column like the others, and so carries the key into both messages. The matrix $B1$ lists those masks, after mixing.",
                "The server undoes the mix with 2 $Y1$ − $Y2$. That gives back the row $Σ$, with whatever key we put on it.",
            ],
            task: "Fill in the key's column so that $Y2$ gets the mask 6 $N1$, and the server's result gets none.",
            hint: "The server gets the top row back as it is, so no key may stand there. $Y2$ has the lower row twice.",
            moral: "The key rides on the virtual row alone, and that entry is called $M$: here $M$ = 3. Every message is masked, and when the server's weights remove the virtual row, they remove the key with it.",
            kind: Kind::Gaps(exercises::key_on_virtual_row),
        }],
    },
    Chapter {
        title: "$B2$: the same trick again",
        parts: &[
            Part {
                paragraphs: &[
                    "How does a relay get its message? From its own users, called its cluster, by the same trick. Leave the keys aside again.",
                    "User (1,2) is relay 1's second user, and sends $X(1,2)$. The users mix two rows: the relay's message $Y1$, and a new virtual row, $V3$. Their weights are the matrix $S2$.",
                ],
                task: "Find the weights by which relay 1 gets $Y1$ back, with no $V3$.",
                hint: "Each message has $V3$ once, so take one message from the other.",
                moral: "$S2$ is to a cluster what $S1$ is to the relays.",
                kind: Kind::Gaps(exercises::undone_mix),
            },
            Part {
                paragraphs: &[
                    "The matrix $F2$ lists the data in those two rows. Its top row is $Y1$, as chapter 3 found it. $V3$ is ours to fill, so that each user can make its message.",
                ],
                task: "User (1,1) lacks D2, so its message must have no $W2$. Fill in $F2$.",
                hint: "It takes $Y1$ twice, which brings 2 $W2$.",
                moral: "$F2$ is to a cluster what $F$ is to the relays. Only the masks are left.",
                kind: Kind::Gaps(exercises::cluster_entry),
            },
            Part {
                paragraphs: &[
                    "The matrix $B2$ lists the masks of $Y1$ and $V3$ before $S2$ mixes them. $B1$ was different: it lists masks after mixing. So the top row of $B2$ is the row of $Y1$ in $B1$. We now take $M$ = 1, which makes it $N1$.",
                    "$V3$ has data too, so it needs a mask. Try the same key again. A curious relay may use any weights that it likes.",
                ],
                task: "Relay 1 takes $X(1,1)$ twice. Find the weight of $X(1,2)$ that removes the key.",
                hint: "The first row brings 6 $N1$, and each $X(1,2)$ brings 2.",
                moral: "The key is gone, and the relay reads a mix of gradients: a leak. The masks that it sees must be independent, which means that none is a mix of the others.",
                kind: Kind::Gaps(exercises::repeated_mask),
            },
            Part {
                paragraphs: &[
                    "So $V3$ gets a second key, $N2$. Now the two rows of $B2$ are independent, and no weights remove both keys. The number of independent rows is called the rank.",
                ],
                task: "Find the weights by which relay 1 gets its masked message $Y1$, the wanted row.",
                hint: "$S2$ has not changed, so the weights are those of this chapter's first part.",
                moral: "$N2$ cancels and $N1$ stays. The relay passes on a message that it cannot read. Two masks took two keys.",
                kind: Kind::Gaps(exercises::relay_decodes),
            },
        ],
    },
    Chapter {
        title: "Collusion, and how many keys",
        parts: &[
            Part {
                paragraphs: &[
                    "Two relays have two users each, and there are two keys. No relay learns anything alone: the two masks that it sees are independent.",
                    "A user is given only its finished mask, called $Z$. It may collude, and hand that and its data to a relay. Up to $T$ users of each cluster may do so, and here $T$ = 1.",
                ],
                task: "You are relay 1. Choose a colluder, then find the weights that remove both keys.",
                hint: "Choose a user of relay 2. Its $Z$ is taken away once, so add as much of each key as $Z$ has.",
                moral: "With only two keys, any third mask is a mix of the relay's two. So the colluder's mask unmasks data that it never held. Three masks need three keys.",
                kind: Kind::ChooseColluder,
            },
            Part {
                paragraphs: &[
                    "That is the rule: one key for each mask that an attacker can have, in the messages that it sees and from its colluders.",
                    "Here relay 1 hears 4 users, and 2 of relay 2's users hand it their masks. A colluder in its own cluster would bring no new mask.",
                ],
                task: "How many keys keep all of relay 1's masks independent?",
                hint: "Count every mask that relay 1 has, in messages and from colluders.",
                moral: "Four masks seen and two handed over take six keys. With one fewer, some mix of them has no key left.",
                kind: Kind::CountKeys(Observer::Relay(ClusterId(0))),
            },
            Part {
                paragraphs: &[
                    "The server attacks too. Here it hears 3 relays, and one user of each cluster hands it a mask.",
                    "But the masks of the relays' messages must cancel in the sum. So the last of them follows from the others, and needs no key of its own.",
                ],
                task: "How many independent masks can the server have? That is the number of keys.",
                hint: "Count the relays' masks less one, and add the colluders'.",
                moral: "Against a relay, 2 + 2 = 4 keys would do here. A design takes the larger of the two counts. In the paper's example both come to 5.",
                kind: Kind::CountKeys(Observer::Server),
            },
        ],
    },
    Chapter {
        title: "The cut: how short a message can be",
        parts: &[
            Part {
                paragraphs: &[
                    "What does it cost? A rate is the length of a message, as a share of one gradient: $R1$ for a relay's, and $R2$ for a user's. A band is as thick as its rate.",
                    "Users that hold the same dataset can share the work. Its gradient is cut into pieces, and each sends only one piece's length.",
                ],
                task: "Shrink the users' messages, until the sum first fails to get through.",
                hint: "Try each rate in turn, from the left.",
                moral: "No cleverer weights would help. The next part shows why.",
                kind: Kind::ShrinkMessages,
            },
            Part {
                paragraphs: &[
                    "The sum changes with every number in a gradient. So a whole gradient's worth of each dataset must reach the server, and only its holders can send it.",
                    "Draw a line across their bands, called a cut. What crosses it must add up to 1.",
                ],
                task: "Each user sends 1/4. Which dataset is stuck?",
                hint: "Count the holders of each dataset in the table. It takes four quarters.",
                moral: "Three quarters are not a gradient, whatever the scheme. If $s$ holders in a cluster may be late, count $s$ fewer. And a relay passes on at most $R1$, however many it has.",
                kind: Kind::NameStuckDataset,
            },
            Part {
                paragraphs: &[
                    "There are two ways to widen a cut: longer messages, or more holders.",
                ],
                task: "Keep the rate at 1/4, and mend the design with a single copy.",
                hint: "Give the stuck dataset to a user who lacks it.",
                moral: "The cut now carries exactly 1, so these messages cannot be shorter.",
                kind: Kind::CopyDataset,
            },
            Part {
                paragraphs: &[
                    "Secrecy makes a cut too. Here every dataset gets through. But relay 2, with user (1,1) as its colluder, knows all the shaded messages. That user lacks D2, so they have no right to the sum.",
                    "All messages together give the sum. If only half a gradient's worth is unseen, they can work out the other half of the sum.",
                ],
                task: "$R2(1)$ is the rate of cluster 1's users. Find the least that keeps the sum secret.",
                hint: "Only user (1,2) is unseen, so it alone must fill the cut.",
                moral: "A whole gradient's worth must bypass each relay and its colluders. A rate cannot fall when a cut of either kind has nothing to spare.",
                kind: Kind::WidenSecrecyCut,
            },
            Part {
                paragraphs: &[
                    "One more cost is the size of $q$. The paper draws $S1$, $S2$ and the masks at random, from the numbers mod $q$. These $q$ numbers are called the field.",
                    "A draw can be unlucky. If $Y2$ is only a multiple of $Y1$, the server cannot undo the mix. Here $q$ = 5.",
                ],
                task: "Find the unlucky last entry of $S1$, with which $Y1$ + $Y2$ ≡ 0.",
                hint: "The first column comes to 5 ≡ 0 already. Make the second do so too.",
                moral: "One of the $q$ values is unlucky. A design has such a risk for each set of late senders or colluders, so $q$ must be large. Now open the paper's example, where “Why?” beside the rates shows its cuts and its keys.",
                kind: Kind::Gaps(exercises::unlucky_draw),
            },
        ],
    },
];
