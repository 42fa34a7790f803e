//! What the tour says. No word or symbol is used before the part that explains it.
//! `$W1$` marks a symbol, and backquotes a formula that stays on one line.

use crate::{Exercise, exercises::*};

pub const CHAPTERS: [&str; 7] = [
    "Secret gradients, and a late worker",
    "A mask",
    "$F$: who can send what",
    "$B1$: why the keys cancel",
    "$B2$: the same trick again",
    "Collusion, and how many keys",
    "Cuts: the least that will do",
];

pub struct Part {
    /// Counting from 0.
    pub chapter: usize,
    /// The title of an aside, which is offered by the part before it.
    pub aside: Option<&'static str>,
    pub paragraphs: &'static [&'static str],
    /// The last part has none, and shows the [`LESSONS`].
    pub task: Option<Task>,
}

pub struct Task {
    pub question: &'static str,
    pub hint: &'static str,
    /// What to say once it is done.
    pub moral: &'static str,
    pub exercise: Exercise,
}

/// About how long the main route takes: its words at 150 a minute, and a minute and a half for each task.
pub fn minutes() -> usize {
    let route = PARTS.iter().filter(|part| part.aside.is_none());
    let tasks = route.clone().flat_map(|part| &part.task);
    let texts = route
        .flat_map(|part| part.paragraphs)
        .chain(tasks.clone().flat_map(|task| [&task.question, &task.moral]));
    let lessons = LESSONS.iter().flat_map(|lesson| lesson.1).map(|line| &line.1);
    let words: usize = texts.chain(lessons).map(|text| text.split(' ').count()).sum();
    (words + tasks.count() * 225).div_ceil(150)
}

/// Each under its heading: formulas as the page writes them, with their words.
pub const LESSONS: [(&str, &[(&str, &str)]); 3] = [
    (
        "What stays secret",
        &[
            (
                "I(W; X_u | W_C, Z_C) = 0",
                "Relay u gets no information, I, beyond what colluders C hold.",
            ),
            ("I(W; Y | Σ, W_C, Z_C) = 0", "The server gets none beyond that and the sum."),
        ],
    ),
    (
        "What it costs, in gradients",
        &[
            ("R_1", "A relay's message. Cuts give the least."),
            ("R_2", "A user's message. Cuts give the least."),
            ("R_{Z_Σ}", "All the keys. A chain gives a bound."),
        ],
    ),
    (
        "What is open",
        &[
            ("", "The fewest keys, where the best chain and the best scheme differ."),
            ("", "The least rates, if relays are late or senders lie."),
            (
                "",
                "The secrecy cut and the chain go beyond the paper by Sun et al. No person has reviewed their proofs.",
            ),
        ],
    ),
];

pub const PARTS: [Part; 15] = [
    Part {
        chapter: 0,
        aside: None,
        paragraphs: &[
            "Hospitals train a model. Each private dataset, a blue square, gives a gradient: how wrong the model is. A server needs only their sum.",
            "Each user sends to a relay. User (1,2) is the second of relay 1.",
        ],
        task: Some(Task {
            question: "D1 is a patient's age, and its gradient $W1$ is that minus a guess, 70. Relay 1 sees `$W1$ = 12`. Find the age.",
            hint: "The age is 12 more than the guess. Type it into the “?”.",
            moral: "A gradient betrays its data. So relays must learn nothing, and the server only the sum.",
            exercise: BETRAYED_VALUE,
        }),
    },
    Part {
        chapter: 0,
        aside: None,
        paragraphs: &[
            "A user may be late, so each dataset is held twice. It stays private: the copy is with one who may read it, such as a second site of the same hospital.",
            "Here three users, or workers, have no relay. Each message $X$ mixes two gradients, and worker 3 is late.",
        ],
        task: Some(Task {
            question: "Find weights for $X1$ and $X2$ that give `$W1$ + $W2$ + $W3$`.",
            hint: "Only $X1$ has any $W1$, and it has half of one. Only $X2$ has any $W3$.",
            moral: "Any two of the three messages give the sum. Adding rows with weights is all that anyone does in this scheme.",
            exercise: LATE_WORKER,
        }),
    },
    Part {
        chapter: 1,
        aside: None,
        paragraphs: &[
            "A bare message shows its gradient. So a trusted dealer gives worker 1 a key $N1$, a secret random number, to add. What is added is a mask: an amber dot in the picture.",
            "Worker 2 is given the same key.",
        ],
        task: Some(Task {
            question: "How many $N1$ must $X2$ have, so that the server gets the sum?",
            hint: "The column of $N1$ must add up to 0.",
            moral: "The masks cancel. Each message alone is noise, and together they show only the sum.",
            exercise: CANCELLING_MASK,
        }),
    },
    Part {
        chapter: 1,
        aside: Some("clock arithmetic"),
        paragraphs: &[
            "Why does a mask hide everything? The numbers go round as on a clock, here with 11 hours, 0 to 10.",
            "So `9 + 4 = 13` is 2 again, written `13 ≡ 2`. This is counting `mod $q$`, with `$q$ = 11`.",
        ],
        task: Some(Task {
            question: "The server sees `$X1$ = $W1$ + $N1$ ≡ 3`. Which key gives 3 if the gradient is 9? Which if it is 6?",
            hint: "Start at the gradient, and count the steps round the clock to 3.",
            moral: "For every gradient exactly one key gives 3, so the message could hide any. The rest of the tour has a clock so large that numbers act as usual.",
            exercise: ANY_GRADIENT,
        }),
    },
    Part {
        chapter: 2,
        aside: None,
        paragraphs: &[
            "Two relays send $Y1$ and $Y2$, with no keys yet. Each mixes the rows of $F$ with fixed weights: `$Y$ = $S1$ · $F$`.",
            "The top row $Σ$ is the sum. The virtual row $V1$ is ours to choose, so that it cancels what a relay lacks.",
        ],
        task: Some(Task {
            question: "One relay lacks D1. Set up the equation that this puts on the entry x, and solve it.",
            hint: "Take that relay's row of $S1$ times the column of $W1$. How much $W1$ may its message have?",
            moral: "Each row of a relay that lacks a dataset gives one equation. Both relays hold D2, so its entry is free. The server gets $Σ$ back as `2 $Y1$ − $Y2$`.",
            exercise: VIRTUAL_ENTRY,
        }),
    },
    Part {
        chapter: 3,
        aside: None,
        paragraphs: &[
            "Now the key $N1$ gets a column beside $F$, and $S1$ mixes it like the others. The masks that result are the matrix $B1$.",
            "The server still takes `2 $Y1$ − $Y2$`.",
        ],
        task: Some(Task {
            question: "Fill in the key's column, so that both messages are masked and the server still gets the sum.",
            hint: "The server gets one of the two rows back just as it is, and the other not at all.",
            moral: "Keys stay off the sum's row, and ride on the virtual rows. Their entries there are called $M$. The weights that remove $V1$ remove the key with it.",
            exercise: KEY_COLUMN,
        }),
    },
    Part {
        chapter: 4,
        aside: None,
        paragraphs: &[
            "The top line is all that we have built so far.",
            "The users of one relay, its cluster, repeat it. The relay's message takes the place of the sum, and cluster 1 has its own virtual rows, such as $V1(1)$.",
        ],
        task: Some(Task {
            question: "Users (1,1) and (1,2) mix with this $S2$. Find the weights by which relay 1 gets $Y1$ back.",
            hint: "Each message has the virtual row once.",
            moral: "$F2$ is solved for as $F$ was. One thing differs: the top row has a mask, so the relay passes on a message that it cannot read.",
            exercise: UNDONE_MIX,
        }),
    },
    Part {
        chapter: 4,
        aside: None,
        paragraphs: &[
            "The dealer now has two keys. $B2$ lists the masks of the cluster's two rows, before $S2$ mixes them.",
            "At first it leaks: relay 1 can add the messages so that both keys cancel.",
        ],
        task: Some(Task {
            question: "Mend the leak: give the virtual row another mask. Then find one that would leak again.",
            hint: "Compare the two rows of $B2$. Why does removing $N1$ remove $N2$ too?",
            moral: "The masks that a relay sees must be independent: none may be a mix of the others. Few choices are bad, so they are drawn at random.",
            exercise: MENDED_LEAK,
        }),
    },
    Part {
        chapter: 4,
        aside: Some("rank"),
        paragraphs: &[
            "The rank of a matrix is the most rows of it that are independent.",
            "These three masks $Z$ use three keys, and none is a multiple of another. That is not enough.",
        ],
        task: Some(Task {
            question: "Show that $Z3$ is a mix of $Z1$ and $Z2$.",
            hint: "Only $Z1$ has any $N1$, and only $Z2$ any $N3$.",
            moral: "The rank is 2, so whoever sees all three messages can remove the keys. The page's “rank checks” look for just this.",
            exercise: DEPENDENT_ROW,
        }),
    },
    Part {
        chapter: 5,
        aside: None,
        paragraphs: &[
            "A user is given only its own mask, $Z$. Users may collude: they hand their masks and data to a relay or to the server.",
            "Here one user may, written `$T$ = 1`, and there are two keys.",
        ],
        task: Some(Task {
            question: "You are relay 1. Choose a colluder, and remove both keys to read someone else's data.",
            hint: "Your own users have no mask that is new to you. Add as much of each key as $Z$ takes away.",
            moral: "With two keys, any third mask is a mix of the relay's two. So the scheme draws a key for each mask that an attacker can have: here `2 + 1`.",
            exercise: COLLUSION,
        }),
    },
    Part {
        chapter: 5,
        aside: Some("the size of the field"),
        paragraphs: &[
            "$S1$, $S2$ and the masks are drawn at random from the numbers `mod $q$`, which are called the field. Here `$q$ = 5`, so `5 ≡ 0`.",
            "A draw can be unlucky. If $Y2$ is a multiple of $Y1$, the server cannot undo the mix.",
        ],
        task: Some(Task {
            question: "Find the unlucky last entry of $S1$, with which `$Y1$ + $Y2$ ≡ 0`.",
            hint: "The first column comes to `5 ≡ 0` already. Make the second do so too.",
            moral: "One of the $q$ values is unlucky. There is such a risk for each set of late senders or colluders, so $q$ must be large.",
            exercise: UNLUCKY_DRAW,
        }),
    },
    Part {
        chapter: 6,
        aside: None,
        paragraphs: &[
            "A rate is a message's length, in gradients: $R1$ for a relay's, and $R2$ for a user's. A gradient is a long list, so its holders can each send a piece.",
            "A whole gradient of each dataset must reach the server. A line across its holders' messages, or their relay's, is a cut.",
        ],
        task: Some(Task {
            question: "Find the cut with the fewest holders, and the least rate at which a whole gradient crosses it.",
            hint: "Each of them sends an equal share of one gradient.",
            moral: "In any scheme with one rate for all users, it is a third or more. If one holder may be late, a half.",
            exercise: NARROWEST_CUT,
        }),
    },
    Part {
        chapter: 6,
        aside: None,
        paragraphs: &[
            "User (1,1) colludes with relay 2, so they know the shaded messages. That user lacks D2, which is in the sum, so the sum must stay secret from them.",
            "Each user sends half a gradient. The sum's halves $Σ1$ and $Σ2$ are mixes of the messages.",
        ],
        task: Some(Task {
            question: "Be relay 2. Find a mix of $Σ1$ and $Σ2$ that you know.",
            hint: "Which message do you not know? Make its column come to 0.",
            moral: "Two halves, one unseen message: some mix avoids it, whatever the keys. So a whole gradient must bypass the attackers: a secrecy cut.",
            exercise: SECRECY_ATTACK,
        }),
    },
    Part {
        chapter: 6,
        aside: None,
        paragraphs: &[
            "At rate 1, three keys do here. Could fewer? Relay 1 attacks, with one colluder.",
            "Only (1,1) can send D4, so in any scheme its message has a secret, and needs a mask. Such a need is one link of a chain.",
        ],
        task: Some(Task {
            question: "Add two links: masks that relay 1 hears or is handed.",
            hint: "Which datasets have only one holder?",
            moral: "(2,2) needs its mask against relay 2. Relay 1 has all three masks, so they must be independent: at rate 1 no scheme has fewer keys.",
            exercise: KEY_CHAIN,
        }),
    },
    Part { chapter: 6, aside: None, paragraphs: &[], task: None },
];
