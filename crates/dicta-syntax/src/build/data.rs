//! Data declarations, with constructors in both syntaxes.

use dicta_source::Span;

use super::forms::{ConstructorForm, Constructors, DataForm, Declared, Mark};
use super::unclaimed::LooseType;
use super::{Builder, tuple_name};
use crate::ast::{
    Chain, Constructor, ConstructorFields, Context, Data, DataBody, DataInstance, DataKeyword,
    FieldType, Ident, Notation, QName, Strictness, TypeId, TypeKind, TypeOperator, Unpackedness,
};
use crate::fault::{DataFault, DeclFault, Feature};

impl Builder<'_> {
    pub(super) fn data(&mut self, form: DataForm, span: Span) -> Option<Data> {
        let quantified = self.split_quantifiers(form.lhs);
        // Only an instance has a `forall`: with it left on, the head is refused.
        let bare = if quantified.binders.is_some() {
            form.lhs
        } else {
            quantified.body
        };
        let head = self.head(bare)?;
        let body = self.data_body(form, quantified.context, span)?;
        if body.keyword == DataKeyword::TypeData {
            self.check_type_data(&body, span);
        }
        Some(Data { head, body })
    }

    pub(super) fn data_instance(&mut self, form: DataForm, span: Span) -> Option<DataInstance> {
        if form.keyword == DataKeyword::TypeData {
            return self.fail(DeclFault::MalformedDataFamily, span);
        }
        self.require(Feature::DataInstance, self.type_span(form.lhs));
        let quantified = self.split_quantifiers(form.lhs);
        Some(DataInstance {
            binders: quantified.binders,
            lhs: self.applied_name(quantified.body)?,
            body: self.data_body(form, quantified.context, span)?,
        })
    }

    fn data_body(
        &mut self,
        mut form: DataForm,
        context: Option<Context>,
        span: Span,
    ) -> Option<DataBody> {
        if let Some(context) = &context {
            self.require(Feature::DatatypeContext, context.span);
        }
        if let Some(kind) = form.kind {
            self.require(Feature::KindSignature, self.type_span(kind));
        }
        if let Some(second) = form.deriving.get(1) {
            self.require(Feature::SecondDerivingClause, second.span);
        }
        let constructors = match (form.constructors.take(), form.kind) {
            (None, _) => Vec::new(),
            (Some(Constructors::Ordinary(_)), Some(kind)) => {
                let rest = Span::new(self.type_span(kind).start, span.end);
                return self.fail(DataFault::KindWithOrdinaryConstructors, rest);
            }
            (Some(Constructors::Ordinary(forms)), None) => forms
                .into_iter()
                .filter_map(|it| self.constructor(it))
                .collect(),
            (Some(Constructors::Gadt(keyword, signatures)), _) => self.gadt_body(
                Span::new(span.start, keyword.end),
                context.as_ref(),
                &signatures,
            ),
        };
        if self.faults.has_failed() {
            return None;
        }
        if form.keyword == DataKeyword::Newtype && constructors.len() != 1 {
            return self.fail(DataFault::NewtypeConstructors(constructors.len()), span);
        }
        if constructors.is_empty() {
            self.require(Feature::EmptyData, span);
        }
        Some(DataBody {
            keyword: form.keyword,
            context,
            kind: form.kind,
            constructors,
            deriving: form.deriving,
        })
    }

    /// Its constructors are types, so nothing that concerns values makes sense in it.
    fn check_type_data(&mut self, body: &DataBody, span: Span) {
        self.require(Feature::TypeData, span);
        if body
            .context
            .as_ref()
            .is_some_and(|it| !it.constraints.is_empty())
        {
            self.faults.reject(DataFault::ContextInTypeData, span);
        }
        if !body.deriving.is_empty() {
            self.faults.reject(DataFault::DerivingInTypeData, span);
        }
        for constructor in &body.constructors {
            let ConstructorFields::Positional(_, fields) = &constructor.fields else {
                self.faults
                    .reject(DataFault::LabelsInTypeData, constructor.span);
                continue;
            };
            if fields
                .iter()
                .any(|it| it.strictness != Strictness::Unmarked)
            {
                self.faults
                    .reject(DataFault::StrictnessInTypeData, constructor.span);
            }
        }
    }

    fn constructor(&mut self, form: ConstructorForm) -> Option<Constructor> {
        let (name, fields) = match self.arenas[form.shape].kind.clone() {
            TypeKind::Chain(chain) => self.infix_constructor(form.shape, &chain)?,
            _ => self.prefix_constructor(form.shape)?,
        };
        Some(Constructor {
            name: self.constructor_name(name),
            binders: form.binders,
            context: form.context.map(|context| self.context(context)),
            fields,
            result: None,
            span: Span::new(form.start, self.type_span(form.shape).end),
        })
    }

    fn constructor_name(&mut self, name: QName) -> Ident {
        if !name.is_constructor() {
            self.faults.reject(DataFault::NotAConstructor, name.span);
            return name.ident();
        }
        self.declared(name)
    }

    fn infix_constructor(
        &mut self,
        id: TypeId,
        chain: &Chain<TypeId, TypeOperator>,
    ) -> Option<(QName, ConstructorFields)> {
        self.unclaimed.types.remove(&id);
        let [(operator, right)] = *chain.rest else {
            return self.fail(DataFault::SeveralOperators, self.type_span(id));
        };
        if let TypeOperator::Promoted(name) = operator {
            self.faults
                .report(DataFault::PromotedConstructor, name.span);
        }
        let fields = vec![self.field_type(chain.first), self.field_type(right)];
        Some((
            operator.name(),
            ConstructorFields::Positional(Notation::Infix, fields),
        ))
    }

    fn prefix_constructor(&mut self, shape: TypeId) -> Option<(QName, ConstructorFields)> {
        let mut head = shape;
        let mut arguments = Vec::new();
        while let TypeKind::Apply(function, argument) = self.arenas[head].kind {
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        let span = self.type_span(head);
        let name = match self.arenas[head].kind {
            TypeKind::Con(name) => name,
            TypeKind::Promoted(name) => {
                self.faults.report(DataFault::PromotedConstructor, span);
                name
            }
            TypeKind::Var(name) => name.into(),
            TypeKind::Tuple(ref components) => tuple_name(components.len(), span),
            _ if let Some(LooseType::Unpacked(..)) = self.unclaimed.types.get(&head) => {
                return self.fail(DataFault::UnpackedConstructor, span);
            }
            TypeKind::KindApply(..) => return self.fail_on_type(DataFault::KindArgument, head),
            _ => return self.fail_on_type(DataFault::MissingConstructorName, head),
        };
        Some((name, self.constructor_fields(&arguments)))
    }

    /// `opening` reaches from the start of the declaration to its `where`.
    fn gadt_body(
        &mut self,
        opening: Span,
        context: Option<&Context>,
        signatures: &[Declared],
    ) -> Vec<Constructor> {
        if signatures.is_empty() {
            self.require(Feature::EmptyGadt, opening);
            return Vec::new();
        }
        self.require(Feature::Gadt, opening);
        if let Some(context) = context.filter(|it| !it.constraints.is_empty()) {
            self.faults
                .report(DataFault::ContextInGadtSyntax, context.span);
        }
        let mut constructors = Vec::with_capacity(signatures.len());
        for signature in signatures {
            self.gadt_constructors(signature, &mut constructors);
        }
        constructors
    }

    fn gadt_constructors(&mut self, signature: &Declared, constructors: &mut Vec<Constructor>) {
        let quantified = self.split_quantifiers(signature.ty);
        let mut result = quantified.body;
        let mut arguments = Vec::new();
        loop {
            match self.arenas[self.without_parentheses(result)].kind {
                TypeKind::Function(argument, rest) => {
                    arguments.push(argument);
                    result = rest;
                }
                TypeKind::Forall(..) | TypeKind::Qualified(..) => {
                    self.faults
                        .reject(DataFault::NestedQuantifier, self.type_span(result));
                    break;
                }
                TypeKind::RequiredForall(..) => {
                    self.faults
                        .reject(DataFault::RequiredForall, self.type_span(result));
                    break;
                }
                _ => break,
            }
        }
        let fields = self.constructor_fields(&arguments);
        let span = signature.names[0].span.to(self.type_span(signature.ty));
        for &name in &signature.names {
            constructors.push(Constructor {
                name: self.constructor_name(name),
                binders: quantified.binders.clone(),
                context: quantified.context.clone(),
                fields: fields.clone(),
                result: Some(result),
                span,
            });
        }
    }

    fn constructor_fields(&mut self, arguments: &[TypeId]) -> ConstructorFields {
        if let [only] = *arguments
            && let Some(LooseType::Record(groups)) = self.unclaimed.types.get_mut(&only)
        {
            let groups = std::mem::take(groups);
            self.unclaimed.types.remove(&only);
            return self.record_fields(groups);
        }
        let fields = arguments.iter().map(|&it| self.field_type(it)).collect();
        ConstructorFields::Positional(Notation::Prefix, fields)
    }

    fn record_fields(&mut self, groups: Vec<Declared>) -> ConstructorFields {
        let mut fields = Vec::with_capacity(groups.len());
        for Declared { names, ty } in groups {
            let ty = self.field_type(ty);
            for name in names {
                fields.push((self.variable(name), ty));
            }
        }
        ConstructorFields::Record(fields)
    }

    fn field_type(&mut self, ty: TypeId) -> FieldType {
        let mut field = FieldType {
            unpackedness: Unpackedness::Unmarked,
            strictness: Strictness::Unmarked,
            ty,
        };
        if let Some(&LooseType::Unpacked(unpackedness, inner)) = self.unclaimed.types.get(&ty) {
            self.unclaimed.types.remove(&ty);
            field.unpackedness = unpackedness;
            field.ty = inner;
        }
        // The pragma covers a whole chain of operators: `field :: {-# UNPACK #-} a :*: b`.
        if let TypeKind::Chain(chain) = &mut self.arenas.types[ty].kind
            && let Some(&LooseType::Unpacked(unpackedness, inner)) =
                self.unclaimed.types.get(&chain.first)
        {
            self.unclaimed.types.remove(&chain.first);
            field.unpackedness = unpackedness;
            chain.first = inner;
        }
        if let Some(&LooseType::Marked(mark, inner)) = self.unclaimed.types.get(&field.ty) {
            self.unclaimed.types.remove(&field.ty);
            field.strictness = match mark {
                Mark::Strict => Strictness::Strict,
                Mark::Lazy => {
                    self.require(Feature::LazyField, self.type_span(field.ty));
                    Strictness::Lazy
                }
            };
            field.ty = inner;
        }
        field
    }
}
