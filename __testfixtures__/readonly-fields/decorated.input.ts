// skips label: decorated
// skips bound: decorated
const Input = (): PropertyDecorator => () => {};
const Component = (): ClassDecorator => () => {};

export class Chip {
  @Input() label = '';
}

@Component()
export class Panel {
  bound = 0;
  private own = [1];
  size = () => this.own.length;
}
// skips size: decorated
