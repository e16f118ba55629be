//! A discrimination tree over [keys](super::key). A search costs what the instances spell out,
//! however deep the goal.

use dicta_base::{Map, with_stack_room};
use dicta_types::Type;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::Relation;
use super::key::{KeyPart, Term, key};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct NodeId(u32);

const ROOT: NodeId = NodeId(0);

/// Positions in the list that a trie indexes.
pub(crate) type Entries = SmallVec<[u32; 8]>;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Node {
    parent: NodeId,
    /// The label of the edge from `parent`.
    part: KeyPart,
    children: SmallVec<[NodeId; 2]>,
    entries: SmallVec<[u32; 2]>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "StoredTrie", into = "StoredTrie")]
pub(crate) struct Trie {
    nodes: Vec<Node>,
    edges: Map<(NodeId, KeyPart), NodeId>,
}

impl Default for Trie {
    fn default() -> Self {
        Self {
            nodes: vec![Node::new(ROOT, KeyPart::Any)],
            edges: Map::default(),
        }
    }
}

impl Node {
    fn new(parent: NodeId, part: KeyPart) -> Self {
        Self {
            parent,
            part,
            children: SmallVec::new(),
            entries: SmallVec::new(),
        }
    }
}

impl Trie {
    pub(crate) fn insert(&mut self, args: &[Type], entry: u32) {
        let mut node = ROOT;
        for part in key(args) {
            node = self.extend(node, part);
        }
        self.nodes[node.0 as usize].entries.push(entry);
    }

    /// Adds the keys of `other`, whose entries are numbered from `offset` here.
    pub(super) fn absorb(&mut self, other: &Trie, offset: u32) {
        // A node is made after its parent, so the parent's copy is always at hand.
        let mut copies = Vec::with_capacity(other.nodes.len());
        for node in &other.nodes {
            let copy = match copies.get(node.parent.0 as usize) {
                Some(&parent) => self.extend(parent, node.part),
                None => ROOT,
            };
            let entries = node.entries.iter().map(|entry| entry + offset);
            self.nodes[copy.0 as usize].entries.extend(entries);
            copies.push(copy);
        }
    }

    /// The entries whose keys allow `relation` with `args`, in rising order.
    pub(crate) fn search(&self, args: &[Type], relation: Relation) -> Entries {
        let mut search = Search {
            trie: self,
            relation,
            found: Entries::new(),
        };
        search.visit(ROOT, &Pending::Arguments(args));
        search.found.sort_unstable();
        search.found
    }

    fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }

    #[inline]
    fn child(&self, parent: NodeId, part: KeyPart) -> Option<NodeId> {
        let children = &self.node(parent).children;
        if children.spilled() {
            return self.edges.get(&(parent, part)).copied();
        }
        children
            .iter()
            .copied()
            .find(|&child| self.node(child).part == part)
    }

    fn extend(&mut self, parent: NodeId, part: KeyPart) -> NodeId {
        *self.edges.entry((parent, part)).or_insert_with(|| {
            let child = NodeId(self.nodes.len() as u32);
            self.nodes.push(Node::new(parent, part));
            self.nodes[parent.0 as usize].children.push(child);
            child
        })
    }
}

struct Search<'a> {
    trie: &'a Trie,
    relation: Relation,
    found: Entries,
}

/// The parts of the goal still to compare: a list that lives in the frames of the search.
enum Pending<'a> {
    Arguments(&'a [Type]),
    Then(Term, &'a Pending<'a>),
}

impl Search<'_> {
    #[inline]
    fn visit(&mut self, node: NodeId, pending: &Pending<'_>) {
        match *pending {
            Pending::Arguments([]) => {
                for &entry in &self.trie.node(node).entries {
                    self.found.push(entry);
                }
            }
            Pending::Arguments([first, rest @ ..]) => {
                self.compare(node, Term::Whole(*first), &Pending::Arguments(rest))
            }
            Pending::Then(term, rest) => self.compare(node, term, rest),
        }
    }

    fn compare(&mut self, node: NodeId, term: Term, rest: &Pending<'_>) {
        let (part, children) = term.split();
        // A variable of the goal could become whatever an instance has here.
        if part == KeyPart::Any && self.relation == Relation::Unifies {
            return self.skip(node, 1, rest);
        }
        // A variable of an instance takes the whole term.
        if let Some(child) = self.trie.child(node, KeyPart::Any) {
            self.visit(child, rest);
        }
        if part != KeyPart::Any
            && let Some(child) = self.trie.child(node, part)
        {
            match children {
                Some([function, argument]) => with_stack_room(|| {
                    self.compare(child, function, &Pending::Then(argument, rest));
                }),
                None => self.visit(child, rest),
            }
        }
    }

    /// Passes over `terms` whole types on every path below `node`.
    fn skip(&mut self, node: NodeId, terms: usize, rest: &Pending<'_>) {
        if terms == 0 {
            return self.visit(node, rest);
        }
        for &child in &self.trie.node(node).children {
            if self.trie.node(child).part == KeyPart::Apply {
                with_stack_room(|| self.skip(child, terms + 1, rest));
            } else {
                self.skip(child, terms - 1, rest);
            }
        }
    }
}

/// The edges in the order they were made, and the node of each entry. The hash table is rebuilt
/// from them.
#[derive(Serialize, Deserialize)]
struct StoredTrie {
    edges: Vec<(NodeId, KeyPart)>,
    leaves: Vec<NodeId>,
}

impl From<Trie> for StoredTrie {
    fn from(trie: Trie) -> Self {
        let mut edges = Vec::new();
        let mut leaves: Vec<(u32, NodeId)> = Vec::new();
        for (node, id) in trie.nodes.iter().zip((0..).map(NodeId)) {
            if id != ROOT {
                edges.push((node.parent, node.part));
            }
            leaves.extend(node.entries.iter().map(|&entry| (entry, id)));
        }
        leaves.sort_unstable_by_key(|&(entry, _)| entry);
        let leaves = leaves.into_iter().map(|(_, leaf)| leaf).collect();
        Self { edges, leaves }
    }
}

impl TryFrom<StoredTrie> for Trie {
    type Error = &'static str;

    fn try_from(stored: StoredTrie) -> Result<Self, Self::Error> {
        const DANGLING: &str = "an instance index refers to a node that it lacks";
        let mut trie = Trie::default();
        trie.edges.reserve(stored.edges.len());
        for (parent, part) in stored.edges {
            trie.nodes.get(parent.0 as usize).ok_or(DANGLING)?;
            trie.extend(parent, part);
        }
        for (leaf, entry) in stored.leaves.into_iter().zip(0..) {
            let node = trie.nodes.get_mut(leaf.0 as usize).ok_or(DANGLING)?;
            node.entries.push(entry);
        }
        Ok(trie)
    }
}
