//! From the declarations in a file to dicta's entities.
//!
//! A type constructor carries its kind, so translating a type opens the interfaces of the
//! constructors in it. Only their *heads* are decoded, and each only once.
//!
//! Read `types` first. The other modules each translate one sort of declaration.

mod adoption;
mod annotations;
mod class;
mod data;
mod family;
mod types;
mod value;

use std::sync::{Arc, Mutex};

use dicta_base::{Map, Name, Namespace, known, with_stack_room};
use dicta_types::{Entity, FamilyFlavour, Synonym, TyCon, TyVar, Type, builtin};

use crate::hi::{Declaration, FamilyBody, Header, NameRef, StringRef};
use crate::interface::Interface;
use crate::memo::locked;
use crate::store::{Failure, Located, Outcome, Store};

/// How many declarations may wait for one another. In a damaged file they can do so in a circle.
const MAX_DEPTH: u32 = 500;

/// What it takes to apply a type constructor.
#[derive(Clone)]
enum Head {
    Constructor(TyCon),
    Family(TyCon, usize),
    Synonym(Arc<Synonym>),
}

/// What has been translated so far. Two threads may both translate a name, to the same result.
pub(crate) struct Translations {
    pub(crate) store: Store,
    heads: Mutex<Map<Name, Head>>,
    entities: Mutex<Map<Name, Entity>>,
}

/// Translates the parts of one declaration.
struct Translator<'a> {
    shared: &'a Translations,
    interface: &'a Interface,
    /// Innermost last. Each variable's number is its position here.
    scope: Vec<(StringRef, TyVar)>,
    depth: u32,
    /// Whether a synonym has been met with too few arguments.
    has_partial_synonym: bool,
}

impl Translations {
    pub(crate) fn new(store: Store) -> Self {
        Self {
            store,
            heads: Mutex::default(),
            entities: Mutex::default(),
        }
    }

    /// `name` is in a package, or is a known name that GHC has.
    pub(crate) fn entity(&self, name: Name) -> Outcome<Entity> {
        self.entity_at(name, 0)
    }

    /// Every entity that has been translated.
    pub(crate) fn decoded(&self) -> Vec<Entity> {
        locked(&self.entities).values().cloned().collect()
    }

    fn entity_at(&self, name: Name, depth: u32) -> Outcome<Entity> {
        if name.module() == known().builtin {
            return builtin::entity(name).ok_or(Failure::Damaged);
        }
        if let Some(entity) = locked(&self.entities).get(&name) {
            return Ok(entity.clone());
        }
        let entity = match self.store.names.aliased(name) {
            Some(original) => alias(name, self.head(original, depth)?.con()),
            None => self.translating(name, depth, |this, found, declaration| {
                this.entity(found, declaration)
            })?,
        };
        locked(&self.entities).insert(name, entity.clone());
        Ok(entity)
    }

    fn head(&self, name: Name, depth: u32) -> Outcome<Head> {
        if let Some(head) = locked(&self.heads).get(&name) {
            return Ok(head.clone());
        }
        let head = if name.module() == known().builtin {
            Head::of(self.entity_at(name, depth)?)?
        } else {
            self.translating(name, depth, |this, found, declaration| {
                this.head_of(found, declaration)
            })?
        };
        locked(&self.heads).insert(name, head.clone());
        Ok(head)
    }

    fn translating<T>(
        &self,
        name: Name,
        depth: u32,
        work: impl FnOnce(&mut Translator<'_>, NameRef, Declaration) -> Outcome<T>,
    ) -> Outcome<T> {
        let located = self.locate(name)?;
        let interface = &*located.interface;
        let mut translator = Translator {
            shared: self,
            interface,
            scope: Vec::new(),
            depth: depth + 1,
            has_partial_synonym: false,
        };
        let outcome = match interface.file.declaration(located.declaration) {
            Ok(declaration) if depth < MAX_DEPTH => {
                with_stack_room(|| work(&mut translator, located.name, declaration))
            }
            _ => Err(Failure::Damaged),
        };
        self.store.blaming(interface, outcome)
    }

    fn locate(&self, name: Name) -> Outcome<Located> {
        let native = self.store.names.native(name).ok_or(Failure::Damaged)?;
        if let Some(found) = self.store.find(native)? {
            return Ok(found);
        }
        // An instance of a family is a value to dicta, and a type to GHC.
        if native.namespace() == Namespace::Value
            && let axiom = Name::new(native.module(), Namespace::Type, native.text())
            && let Some(found) = self.store.find(axiom)?
            && matches!(found.interface.instance(found.name), Ok(Some(_)))
        {
            return Ok(found);
        }
        Err(self.store.record_missing(native))
    }
}

/// GHC's name for a type that has syntax of its own, as a synonym: `type List = []`.
fn alias(name: Name, original: TyCon) -> Entity {
    Entity::Synonym(Arc::new(Synonym {
        con: TyCon { name, ..original },
        params: Vec::new(),
        rhs: Type::con(original, &[]),
    }))
}

impl Head {
    fn of(entity: Entity) -> Outcome<Self> {
        Ok(match entity {
            Entity::Data(data) => Self::Constructor(data.con),
            Entity::Class(class) => Self::Constructor(class.con),
            Entity::Synonym(synonym) => Self::Synonym(synonym),
            Entity::Family(family) if family.flavour == FamilyFlavour::Data => {
                Self::Constructor(family.con)
            }
            Entity::Family(family) => Self::Family(family.con, family.params.len()),
            Entity::Constructor(promoted) if !promoted.is_synonym() => Self::Constructor(TyCon {
                name: promoted.name,
                kind: promoted.ty,
            }),
            _ => return Err(Failure::Damaged),
        })
    }

    fn con(&self) -> TyCon {
        match self {
            Self::Constructor(con) | Self::Family(con, _) => *con,
            Self::Synonym(synonym) => synonym.con,
        }
    }
}

impl Translator<'_> {
    /// `found` is one of the names that `declaration` holds.
    fn entity(&mut self, found: NameRef, declaration: Declaration) -> Outcome<Entity> {
        let is_whole = found == declaration.name();
        match declaration {
            Declaration::Value(_, signature) => self.value(found, signature),
            Declaration::Data(data) if is_whole => self.data_type(&data),
            Declaration::Data(data) => self.constructor(&data, found),
            Declaration::Synonym(synonym) => self.synonym(&synonym),
            Declaration::Family(family) => self.family(&family),
            Declaration::Class(class) if is_whole => self.class(&class),
            Declaration::Class(class) => self.class_member(&class, found),
            Declaration::Axiom(axiom) => self.family_instance(&axiom),
            Declaration::Pattern(pattern) => self.pattern_synonym(&pattern),
        }
    }

    /// The body of a data type, a class or a family may mention the thing itself, so it is left.
    fn head_of(&mut self, found: NameRef, declaration: Declaration) -> Outcome<Head> {
        let family = match &declaration {
            Declaration::Data(data) if found == data.header.name => {
                return self.plain_head(&data.header);
            }
            Declaration::Class(class) if found == class.header.name => {
                return self.plain_head(&class.header);
            }
            Declaration::Class(class) => {
                let mut families = class.families.iter().map(|(family, _)| family);
                families
                    .find(|it| it.header.name == found)
                    .ok_or(Failure::Damaged)?
            }
            Declaration::Family(family) => family,
            _ => return Head::of(self.entity(found, declaration)?),
        };
        let (con, params) = self.header(&family.header)?;
        Ok(match family.body {
            FamilyBody::Data => Head::Constructor(con),
            _ => Head::Family(con, params.len()),
        })
    }

    fn plain_head(&mut self, header: &Header) -> Outcome<Head> {
        Ok(Head::Constructor(self.header(header)?.0))
    }

    fn head(&self, name: Name) -> Outcome<Head> {
        self.shared.head(name, self.depth)
    }

    fn other_entity(&self, name: Name) -> Outcome<Entity> {
        self.shared.entity_at(name, self.depth)
    }
}
