//! Data declarations: constructors in both syntaxes, and deriving clauses.

use dicta_source::{Extension, Span};

use super::types::{Quantified, Unclaimed, operator_name};
use super::{Builder, Mark, Sort};
use crate::ast::{
    Chain, Constructor, ConstructorFields, Context, Data, DataBody, DataInstance, DataKeyword,
    DerivingClause, FieldType, Ident, Notation, QName, Strategy, TypeBinder, TypeId, TypeKind,
    TypeOperator,
};
use crate::codes;

/// Anything that starts with `data` or `newtype`.
pub(crate) struct DataForm {
    pub(crate) keyword: DataKeyword,
    pub(crate) sort: Sort,
    pub(crate) lhs: TypeId,
    pub(crate) kind: Option<TypeId>,
    pub(crate) constructors: Option<Constructors>,
    pub(crate) deriving: Vec<DerivingClause>,
}

pub(crate) enum Constructors {
    Ordinary(Vec<ConstructorForm>),
    /// The place of `where`, and the signatures.
    Gadt(Span, Vec<(Vec<QName>, TypeId)>),
}

pub(crate) struct ConstructorForm {
    pub(crate) start: u32,
    pub(crate) binders: Option<Vec<TypeBinder>>,
    pub(crate) context: Option<TypeId>,
    /// The name and the fields.
    pub(crate) shape: TypeId,
}

impl Builder<'_> {
    pub(super) fn data(&mut self, form: DataForm, span: Span) -> Option<Data> {
        let Quantified {
            binders,
            context,
            body,
        } = self.split_quantifiers(form.lhs);
        let head = self.head(if binders.is_some() { form.lhs } else { body })?;
        Some(Data {
            head,
            body: self.data_body(form, context, span)?,
        })
    }

    pub(super) fn data_instance(&mut self, form: DataForm, span: Span) -> Option<DataInstance> {
        self.require(
            Extension::TypeFamilies,
            codes::FAMILY_INSTANCE_OFF,
            self.type_span(form.lhs),
            "a data instance",
        );
        let Quantified {
            binders,
            context,
            body,
        } = self.split_quantifiers(form.lhs);
        Some(DataInstance {
            binders,
            lhs: self.applied_name(body)?,
            body: self.data_body(form, context, span)?,
        })
    }

    fn data_body(
        &mut self,
        form: DataForm,
        context: Option<Context>,
        span: Span,
    ) -> Option<DataBody> {
        let DataForm {
            keyword,
            kind,
            constructors,
            deriving,
            ..
        } = form;
        if let Some(context) = &context {
            self.require(
                Extension::DatatypeContexts,
                codes::DATATYPE_CONTEXTS_OFF,
                context.span,
                "a datatype context",
            );
        }
        if let Some(kind) = kind {
            self.require_kind_signatures(kind);
        }
        if let Some(second) = deriving.get(1) {
            let feature = "a second deriving clause";
            self.require(
                Extension::DerivingStrategies,
                codes::SEVERAL_DERIVING_CLAUSES,
                second.span,
                feature,
            );
        }
        let constructors = match (constructors, kind) {
            (None, _) => Vec::new(),
            (Some(Constructors::Ordinary(_)), Some(kind)) => {
                let message =
                    "a declaration with a kind signature must give its constructors after `where`";
                return self.fail(
                    codes::PARSE_ERROR,
                    Span::new(self.type_span(kind).start, span.end),
                    message,
                );
            }
            (Some(Constructors::Ordinary(forms)), None) => forms
                .into_iter()
                .filter_map(|form| self.constructor(form))
                .collect(),
            (Some(Constructors::Gadt(keyword, signatures)), _) => {
                let code = if signatures.is_empty() {
                    codes::EMPTY_GADT_OFF
                } else {
                    codes::GADT_SYNTAX_OFF
                };
                self.require(
                    Extension::GADTSyntax,
                    code,
                    Span::new(span.start, keyword.end),
                    "`data … where`",
                );
                if let Some(context) = context
                    .as_ref()
                    .filter(|it| !it.constraints.is_empty() && !signatures.is_empty())
                {
                    self.report(
                        codes::GADT_CONTEXT,
                        context.span,
                        "a declaration in GADT syntax cannot have a context",
                    );
                }
                signatures
                    .into_iter()
                    .flat_map(|(names, ty)| self.gadt_constructors(&names, ty))
                    .collect()
            }
        };
        if self.has_failed {
            return None;
        }
        if keyword == DataKeyword::Newtype && constructors.len() != 1 {
            let message = format!(
                "a newtype must have exactly one constructor, and this has {}",
                constructors.len()
            );
            return self.fail(codes::NEWTYPE_CONSTRUCTORS, span, message);
        }
        if constructors.is_empty() {
            self.require(
                Extension::EmptyDataDecls,
                codes::EMPTY_DATA_OFF,
                span,
                "a type with no constructors",
            );
        }
        Some(DataBody {
            keyword,
            context,
            kind,
            constructors,
            deriving,
        })
    }

    fn constructor(&mut self, form: ConstructorForm) -> Option<Constructor> {
        let ConstructorForm {
            start,
            binders,
            context,
            shape,
        } = form;
        let (name, fields) = match self.arenas[shape].kind.clone() {
            TypeKind::Chain(chain) => self.infix_constructor(shape, &chain)?,
            _ => self.prefix_constructor(shape)?,
        };
        let (name, context) = (
            self.constructor_name(name),
            context.map(|context| self.context(context)),
        );
        Some(Constructor {
            name,
            binders,
            context,
            fields,
            result: None,
            span: Span::new(start, self.type_span(shape).end),
        })
    }

    fn constructor_name(&mut self, name: QName) -> Ident {
        if !name.is_constructor() {
            self.reject(
                codes::NOT_A_CONSTRUCTOR,
                name.span,
                format!("`{name}` cannot name a constructor"),
            );
            return name.ident();
        }
        self.declared(name)
    }

    fn infix_constructor(
        &mut self,
        id: TypeId,
        chain: &Chain<TypeId, TypeOperator>,
    ) -> Option<(QName, ConstructorFields)> {
        self.unclaimed_types.remove(&id);
        match *chain.rest {
            [(operator, right)] => {
                let fields = vec![self.field_type(chain.first), self.field_type(right)];
                Some((
                    operator_name(operator),
                    ConstructorFields::Positional(Notation::Infix, fields),
                ))
            }
            _ => self.fail(
                codes::INVALID_INFIX_CONSTRUCTOR,
                self.type_span(id),
                "an infix constructor has only one operator",
            ),
        }
    }

    fn prefix_constructor(&mut self, shape: TypeId) -> Option<(QName, ConstructorFields)> {
        let (mut head, mut arguments) = (shape, Vec::new());
        while let TypeKind::Apply(function, argument) = self.arenas[head].kind {
            arguments.push(argument);
            head = function;
        }
        let name = match self.arenas[head].kind {
            TypeKind::Con(name) | TypeKind::Promoted(name) => name,
            TypeKind::Var(name) => name.into(),
            TypeKind::Tuple(ref components) => {
                super::tuple_name(components.len(), self.type_span(head))
            }
            TypeKind::KindApply(..) => {
                return self.fail_on_type(
                    head,
                    codes::KIND_ARGUMENT_OF_CONSTRUCTOR,
                    "a field cannot start with `@`",
                );
            }
            _ => {
                return self.fail_on_type(
                    head,
                    codes::INVALID_CONSTRUCTOR,
                    "expected the name of a constructor here",
                );
            }
        };
        if let [only] = *arguments
            && let Some(record) = self.claim_record(only)
        {
            return Some((name, record));
        }
        let fields = arguments
            .into_iter()
            .rev()
            .map(|argument| self.field_type(argument))
            .collect();
        Some((
            name,
            ConstructorFields::Positional(Notation::Prefix, fields),
        ))
    }

    fn gadt_constructors(&mut self, names: &[QName], ty: TypeId) -> Vec<Constructor> {
        let Quantified {
            binders,
            context,
            body,
        } = self.split_quantifiers(ty);
        let (mut result, mut arguments) = (body, Vec::new());
        while let TypeKind::Function(argument, rest) =
            self.arenas[self.without_parentheses(result)].kind
        {
            arguments.push(argument);
            result = rest;
        }
        if let TypeKind::Forall(..) | TypeKind::Qualified(..) =
            self.arenas[self.without_parentheses(result)].kind
        {
            let message = "a constructor's type can have one `forall` and one context, both at its very start";
            self.reject(codes::NESTED_QUANTIFIER, self.type_span(result), message);
        }
        let record = if let [only] = *arguments {
            self.claim_record(only)
        } else {
            None
        };
        let fields = record.unwrap_or_else(|| {
            ConstructorFields::Positional(
                Notation::Prefix,
                arguments
                    .into_iter()
                    .map(|it| self.field_type(it))
                    .collect(),
            )
        });
        let span = names[0].span.to(self.type_span(ty));
        let constructor = |&name| {
            let (binders, context, fields) = (binders.clone(), context.clone(), fields.clone());
            Constructor {
                name: self.constructor_name(name),
                binders,
                context,
                fields,
                result: Some(result),
                span,
            }
        };
        names.iter().map(constructor).collect()
    }

    fn claim_record(&mut self, id: TypeId) -> Option<ConstructorFields> {
        let Some(Unclaimed::Record(groups)) = self.unclaimed_types.get_mut(&id) else {
            return None;
        };
        let groups = std::mem::take(groups);
        self.unclaimed_types.remove(&id);
        let mut fields = Vec::new();
        for (names, ty) in groups {
            let ty = self.field_type(ty);
            fields.extend(names.into_iter().map(|name| (self.variable(name), ty)));
        }
        Some(ConstructorFields::Record(fields))
    }

    fn field_type(&mut self, mut ty: TypeId) -> FieldType {
        let unpackedness = crate::ast::Unpackedness::Unmarked;
        if let Some(&Unclaimed::Unpacked(inner)) = self.unclaimed_types.get(&ty) {
            self.unclaimed_types.remove(&ty);
            ty = inner;
        }
        let Some(&Unclaimed::Marked(mark, inner)) = self.unclaimed_types.get(&ty) else {
            return FieldType {
                unpackedness,
                strictness: crate::ast::Strictness::Unmarked,
                ty,
            };
        };
        self.unclaimed_types.remove(&ty);
        if mark == Mark::Lazy {
            let message = "marking a field lazy needs the StrictData extension, which dicta lacks";
            self.report(codes::LAZY_FIELD, self.type_span(ty), message);
        }
        FieldType {
            unpackedness,
            strictness: if mark == Mark::Strict {
                crate::ast::Strictness::Strict
            } else {
                crate::ast::Strictness::Lazy
            },
            ty: inner,
        }
    }

    pub(crate) fn strategy(&mut self, strategy: Strategy, keyword: Span) -> Strategy {
        let (extension, feature) = match strategy {
            Strategy::Via(_) => (Extension::DerivingVia, "deriving `via` a type"),
            _ => (Extension::DerivingStrategies, "naming a deriving strategy"),
        };
        self.require(extension, codes::DERIVING_STRATEGY_OFF, keyword, feature);
        strategy
    }
}
